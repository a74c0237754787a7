### All that members and staff read. Each message is a whole sentence, or a name that stands alone.
### Messages that start with `page-` are HTML, and the others are Discord's markdown.

## Names, lists and times

language-name = Français
lodestone-settings-url = https://fr.finalfantasyxiv.com/lodestone/my/setting
list-separator = {", "}
list-and = { $first } et { $last }
list-or = { $first } ou { $last }
list-and-more = { $rest ->
        [one] { $items } et { $rest } autre
       *[other] { $items } et { $rest } autres
    }
quoted = « { $text } »
sentence = { $text }.
lodestone-id = ID Lodestone { $id }
region-na = Amérique du Nord
region-eu = Europe
region-jp = Japon
region-oc = Océanie
permission-administrator = Administrateur
permission-manage-server = Gérer le serveur
permission-manage-roles = Gérer les rôles
permission-manage-nicknames = Gérer les pseudos
permission-moderate-members = Modérer les membres (Exclure temporairement des membres)
time-few-seconds = quelques secondes
time-from = à partir de { $time }
time-seconds = { $count ->
        [one] environ { $count } seconde
       *[other] environ { $count } secondes
    }
time-minutes = { $count ->
        [one] environ { $count } minute
       *[other] environ { $count } minutes
    }
time-hours = { $count ->
        [one] environ { $count } heure
       *[other] environ { $count } heures
    }
time-days = { $count ->
        [one] environ { $count } jour
       *[other] environ { $count } jours
    }

## The game's jobs, each with its class if it has one. They can be typed in any language.

job-pld = Paladin
    .class = Gladiateur
job-war = Guerrier
    .class = Maraudeur
job-drk = Chevalier noir
job-gnb = Pistosabreur
job-whm = Mage blanc
    .class = Élémentaliste
job-sch = Érudit
job-ast = Astromancien
job-sge = Sage
job-mnk = Moine
    .class = Pugiliste
job-drg = Chevalier dragon
    .class = Maître d'hast
job-nin = Ninja
    .class = Surineur
job-sam = Samouraï
job-rpr = Faucheur
job-vpr = Rôdeur vipère
job-brd = Barde
    .class = Archer
job-mch = Machiniste
job-dnc = Danseur
job-blm = Mage noir
    .class = Occultiste
job-smn = Invocateur
    .class = Arcaniste
job-rdm = Mage rouge
job-pct = Pictomancien
job-blu = Mage bleu
job-bst = Dresseur
job-crp = Menuisier
job-bsm = Forgeron
job-arm = Armurier
job-gsm = Orfèvre
job-ltw = Tanneur
job-wvr = Couturier
job-alc = Alchimiste
job-cul = Cuisinier
job-min = Mineur
job-btn = Botaniste
job-fsh = Pêcheur

## Rules

rule-verified = tout personnage vérifié
rule-unverified = aucun personnage vérifié
rule-guest = invité des compagnies de ce serveur
who-verified = les membres vérifiés
who-unverified = les membres sans personnage ici
who-guest = les membres vérifiés qui ne sont dans aucune compagnie de ce serveur
who-in = les membres ayant un personnage dans { $name }
who-on = les membres ayant un personnage sur { $name }
who-not-in = les membres vérifiés sans personnage dans { $name }
who-not-on = les membres vérifiés sans personnage sur { $name }
who-rank = les membres ayant le rang { $rank } dans { $company }
who-meets = les membres ayant un personnage qui correspond à « { $conditions } »
who-outside = les membres vérifiés sans personnage qui corresponde à « { $conditions } »
rule-outside = membre vérifié, sans personnage correspondant à « { $conditions } »
condition-region = région { $name }
condition-datacenter = centre de données { $name }
condition-world = monde { $name }
condition-company = compagnie { $company }
condition-rank = rang { $rank } dans { $company }
condition-level = un job de combat de niveau { $level } ou plus
condition-clear = victoire sur { $name }
condition-ultimates = { $count ->
        [one] au moins un raid fatal terminé
       *[other] au moins { $count } raids fatals terminés
    }
achievement-id = haut fait { $id }
role-ultimates = { $count ->
        [one] { $count } raid fatal
       *[other] { $count } raids fatals
    }
who-cleared = les membres qui ont terminé { $name }
who-ultimates = { $count ->
        [one] les membres qui ont terminé un raid fatal
       *[other] les membres qui ont terminé au moins { $count } raids fatals
    }
rule-unless = { $rule }, sauf si { $other }
mapped-unless = Ceux qui remplissent la règle de { $other } en sont exclus.
mapped-clears-are-private = Les hauts faits sont privés par défaut. `/verify` et `/refresh` invitent les membres à les ouvrir une fois, ou à porter le titre de la victoire.
mapped-unless-clears = Les hauts faits sont privés par défaut. Un membre ne reçoit ce rôle qu'après les avoir ouverts une fois, car je ne peux pas savoir autrement que la victoire lui manque.
rule-unless-needs-rule = `unless:` attend un autre rôle qui a sa propre règle, ce que { $other } n'est pas. Ajoutez d'abord cette règle.
rule-no-such-clear = Je ne connais aucune victoire nommée { $typed }.
rule-too-many-clears = Une règle peut exiger au plus { $limit } victoires.
rule-how-to-name-a-clear = Choisissez une suggestion, ou collez l'ID du haut fait ou son lien depuis la page Lodestone d'un personnage. Un palier sadique compte en entier, pas par étage.
rule-unknown-achievement = Le haut fait { $id } n'est pas dans ma table : il est nouveau, ou c'est une erreur. Je ne lis que les hauts faits de combat : tout autre ne serait jamais obtenu.
rule-too-many-ultimates = Je ne connais que { $count } raids fatals : personne ne pourrait remplir cela. Pour un plus récent, indiquez l'ID de son haut fait dans `clear:`.
create-clears-take-no-scope = Les rôles de victoires ne prennent ni `within:` ni `company:`. Relancez la commande sans eux.
create-ladder = Chacun remplace celui du dessous : un membre n'a que le plus élevé.
create-refitted = Pour s'y insérer, ceux-ci céderont la place au suivant : { $roles }
condition-job = { $job } de niveau { $level } ou plus
condition-met = { $condition } : oui
condition-not-met = { $condition } : **non**
condition-unknown = { $condition } : **inconnu**

## Reasons in Discord's audit log, which `/roles explain` gives too. They name no character.

reason-rule = Règle : { $rule }
reason-put-back = Modification d'un tiers, que le mode rapide avait annulée
reason-nickname = Modèle de pseudo
reason-nickname-restored = Ancien pseudo rétabli
reason-withdrawn = Le membre a retiré le personnage qui donnait droit à ce rôle
reason-moved = Un autre compte a vérifié le personnage qui donnait droit à ce rôle
reason-revoked = La preuve du personnage qui donnait droit à ce rôle a été révoquée
reason-lapsed = Le personnage qui donnait droit à ce rôle ne pouvait plus être confirmé
reason-unvouched = L'attestation du personnage qui donnait droit à ce rôle a été retirée
reason-transferred = Le personnage qui donnait droit à ce rôle a changé de monde
reason-left-company = Le personnage qui donnait droit à ce rôle a quitté la compagnie libre
reason-rank-changed = Le personnage qui donnait droit à ce rôle a changé de rang
reason-rule-removed = La règle qui donnait ce rôle a été supprimée
reason-strict = Mode strict : aucune règle ne justifie ce rôle
reason-exempt = Rôle donné juste avant l'ajout du rôle de sanction
reason-withheld = Donné au moment où l'équipe le retenait

## Why a rule is not met, or has no answer. Each is a reason like those above, with who can mend it.

cause-no-rule = Aucune règle ne justifie ce rôle
cause-no-character = Le membre n'a aucun personnage ici
    .remedy = Il peut en ajouter un avec `/verify`.
cause-none-counts = À cause d'un blocage, aucun personnage du membre ne compte ici
    .remedy = `/whois` indique lequel est bloqué.
cause-verified = Ce rôle est réservé aux membres non vérifiés
cause-elsewhere = Le monde d'origine du personnage est ailleurs
    .remedy = Après un transfert, son propriétaire peut lancer `/refresh`.
cause-not-in-company = Le personnage n'est pas dans la compagnie libre
    .remedy = S'il vient de la rejoindre, son propriétaire peut lancer `/refresh`.
cause-other-rank = Le personnage a un autre rang
    .remedy = Un nouveau rang compte dès que j'ai relu la liste de la compagnie.
cause-level-too-low = Le personnage n'a pas le niveau requis
    .remedy = Une fois ce niveau atteint, son propriétaire peut lancer `/refresh`.
cause-not-cleared = Il manque aux hauts faits du personnage une victoire que la règle demande
    .remedy = Après une nouvelle victoire, son propriétaire peut lancer `/refresh` dès que le Lodestone l'affiche.
cause-not-seen = Aucun personnage qui compte ici n'a été vu remplir la règle
    .remedy = Son propriétaire peut rendre la page Lodestone publique, puis lancer `/refresh`.
cause-superseded = Le membre remplit la règle d'un rôle qui remplace celui-ci
    .remedy = `/roles list` indique lequel.
cause-declined = Le membre a refusé ce rôle facultatif
    .remedy = Avec `/myroles`, il peut le reprendre.
    .own = Vous l'avez refusé. `/myroles` vous permet de le reprendre.
cause-not-taken = Le membre n'a pas pris ce rôle facultatif
    .remedy = `/myroles` lui permet de le prendre.
    .own = Vous pouvez le prendre avec `/myroles`.
cause-clears-private = Les hauts faits du personnage sont privés, comme ils le sont par défaut
    .remedy = Son propriétaire peut les rendre publics dans les paramètres de confidentialité du Lodestone, ou porter en jeu le titre de la victoire, puis lancer `/refresh`. Une victoire que j'ai vue est conservée : ils peuvent redevenir privés.
    .own = Vos hauts faits sont privés, comme ils le sont par défaut. Rendez-les publics dans les paramètres de confidentialité du Lodestone, ou portez en jeu le titre de la victoire, puis lancez `/refresh`. Je conserve chaque victoire que j'ai vue : vous pourrez les refermer.
cause-clears-closed-again = Cette victoire manquait la dernière fois que j'ai vu ses hauts faits, qui sont maintenant privés
    .remedy = Après une nouvelle victoire, son propriétaire peut les rouvrir ou en porter le titre, puis lancer `/refresh`.
    .own = Vos hauts faits sont de nouveau privés : je ne vois pas les nouvelles victoires. Après l'une d'elles, rouvrez-les ou portez son titre, puis lancez `/refresh`.
cause-clears-not-read = Je n'ai pas encore lu les hauts faits du personnage
    .remedy = Je le ferai à son tour, ou tout de suite si son propriétaire lance `/refresh`.
    .own = Je n'ai pas encore lu vos hauts faits. Je le ferai à leur tour, ou tout de suite si vous lancez `/refresh`.
cause-clears-unreadable = La page des hauts faits sur le Lodestone était tronquée ou a changé
    .remedy = Son propriétaire peut réessayer avec `/refresh`, ou porter le titre de la victoire. Si cela dure, prévenez la personne qui héberge ce bot.
    .own = La page de vos hauts faits sur le Lodestone était tronquée ou a changé. Réessayez avec `/refresh`, ou portez le titre de la victoire. Si cela dure, prévenez la personne qui héberge ce bot.
cause-excluded = Le membre a ici un personnage que la règle de ce rôle exclut
    .remedy = Avec `/characters`, il peut choisir ceux qui comptent ici.
cause-blocked = Le personnage qui donne droit à ce rôle est bloqué
    .remedy = Un modérateur peut lever le blocage avec `/block remove`.
    .own = Votre personnage qui y donne droit est bloqué ici. Si vous pensez que c'est une erreur, adressez-vous aux modérateurs du serveur.
cause-member-blocked = Le membre a affiché ici un personnage bloqué, donc aucun de ses personnages ne compte
    .remedy = Un modérateur peut lever ce blocage avec `/block remove`.
    .own = Un blocage s'applique ici à votre compte. Si vous pensez que c'est une erreur, adressez-vous aux modérateurs du serveur.
cause-not-main = Seul le personnage principal compte, et c'est un autre qui donne droit à ce rôle
    .remedy = Son propriétaire peut en faire son principal avec `/characters`.
    .own = Seul le personnage principal compte ici, et c'est un autre des vôtres qui y donne droit. Vous pouvez en faire votre principal avec `/characters`.
cause-only-vouched = Ce rôle a des pouvoirs sur le serveur : une attestation ne suffit donc pas
    .remedy = Le membre peut prouver son personnage avec `/verify`.
    .own = Une attestation ne suffit pas pour un rôle qui a des pouvoirs sur le serveur. Prouvez votre personnage avec `/verify`.
cause-unknown-region = Je ne connais pas la région du monde de ce personnage
    .remedy = La personne qui gère ce bot peut le mettre à jour.
cause-unknown-job = Le profil Lodestone n'indique aucun niveau pour ce job
    .remedy = Si cela dure, la personne qui gère ce bot peut le mettre à jour.
cause-not-read = Je n'ai pas encore lu le profil Lodestone du personnage
    .remedy = Je le fais de moi-même, et son propriétaire peut l'avancer avec `/refresh`.
    .own = Je n'ai pas encore lu votre profil Lodestone. Je le fais de moi-même, et `/refresh` l'avance.
cause-not-listed-yet = Le profil indique la compagnie libre, mais le personnage manque à sa liste de membres
    .remedy = Je relirai la liste de moi-même.
cause-may-have-left = Le personnage manque à la liste des membres de la compagnie
    .remedy = Je m'en assure avant de retirer un rôle.
cause-profile-disagrees = Le personnage figure sur la liste des membres, mais son profil, plus récent, n'indique pas la compagnie
    .remedy = Je relirai la liste de moi-même.
cause-lodestone-down = Le Lodestone ne répond pas
    .remedy = Je continue d'essayer de moi-même.
cause-not-on-lodestone = Le personnage est introuvable sur le Lodestone
    .remedy = Un nouveau personnage peut mettre un jour à apparaître, et je continue d'essayer.
cause-profile-private = Le profil Lodestone du personnage n'est pas public
    .remedy = Son propriétaire peut le rendre public dans les paramètres de confidentialité du Lodestone, puis lancer `/refresh`.
    .own = Votre profil Lodestone n'est pas public. Rendez-le public dans les paramètres de confidentialité du Lodestone, puis lancez `/refresh`.
cause-private-and-off-list = Le personnage n'est plus sur la liste des membres de la compagnie, et son profil Lodestone n'est pas public
    .remedy = S'il est parti, un admin peut retirer ses rôles dans `/status`. Sinon, son propriétaire peut rendre le profil public et lancer `/refresh`.
    .own = Votre personnage n'est plus sur la liste des membres de la compagnie, et son profil Lodestone n'est pas public. Rendez-le public dans les paramètres de confidentialité du Lodestone, puis lancez `/refresh`.
cause-alert-waits = Un changement dans la compagnie libre attend une décision
    .remedy = Un admin peut la prendre dans `/status`.
cause-unless-without-rule = Le rôle auquel il cède la place n'a pas de règle
    .remedy = Un admin peut y remédier, comme l'explique `/status`.

## Why a role is not given or taken

obstacle-deleted = Ce rôle a été supprimé. Choisissez-en un autre.
obstacle-everyone = Tout le monde a déjà le rôle everyone. Créez un rôle dédié, puis choisissez-le.
obstacle-managed = Je ne peux pas donner { $role } : ce rôle est géré par Discord ou par une autre application. Créez un rôle ordinaire, puis choisissez-le.
obstacle-powerful = Je refuse de donner { $role } : ce rôle a la permission **{ $permission }**, et il suffirait d'un personnage pour l'obtenir. Désactivez cette permission dans Paramètres du serveur > Rôles, ou choisissez un autre rôle.
obstacle-no-permission = Je ne peux ni donner ni retirer de rôles : il me manque la permission **Gérer les rôles**. Dans Paramètres du serveur > Rôles, activez-la pour **{ $bot }**.
obstacle-above-bot = Je ne peux ni donner ni retirer { $role } : ce rôle est au-dessus du mien. Dans Paramètres du serveur > Rôles, faites glisser **{ $bot }** au-dessus de lui.
obstacle-refused = Discord a refusé de donner ou de retirer { $role }. Si ce serveur exige l'A2F pour la modération, le propriétaire du bot doit l'activer. Je réessaie toutes les heures, et à chaque `/roles sync`.
hindrance-screening = Les rôles sont donnés une fois le règlement du serveur accepté.
hindrance-exempt = Les membres qui ont { $role } ne reçoivent aucun nouveau rôle.
hindrance-taken-by-hand = { $role } a été retiré, donc je le retiens jusqu'à ce que l'équipe le rende.
hindrance-jailed = L'accès a été remplacé par { $role }, donc je retiens tous les rôles jusqu'à ce que l'équipe retire ce rôle ou rende l'accès.
hindrance-just-removed = Quelqu'un vient de retirer { $role }. Sauf si l'équipe l'a voulu, je le rends dans quelques secondes.
hindrance-contested = Un autre bot ou un modérateur annule sans cesse ce que je fais du rôle { $role } : j'ai donc arrêté pour le moment.
hindrance-refused = Discord a refusé de donner ou de retirer { $role } à ce membre. Je réessaie toutes les heures.
setback-refused-give = Discord ne m'a pas permis de donner { $role } à { $member }. { setback-retry }
setback-refused-take = Discord ne m'a pas permis de retirer { $role } à { $member }. { setback-retry }
setback-refused-rename = Discord ne m'a pas permis de renommer { $member }. { setback-retry }
setback-retry = Je réessaie toutes les heures, et à chaque `/roles sync`.
setback-contested-give = Un autre bot ou un modérateur retire sans cesse { $role } à { $member } : j'ai donc cédé, et j'espace de plus en plus mes tentatives. { setback-find-who }
setback-contested-take = Un autre bot ou un modérateur redonne sans cesse { $role } à { $member } : j'ai donc cédé, et j'espace de plus en plus mes tentatives. { setback-find-who }
setback-contested-rename = Un autre bot ou un modérateur efface sans cesse le pseudo de { $member } : j'ai donc cédé, et j'espace de plus en plus mes tentatives. { setback-find-who }
setback-find-who = Pour savoir qui, ouvrez Paramètres du serveur > Logs du serveur. Une fois le problème réglé, lancez `/roles sync`.

## Why a request failed. Each follows a colon.

failure-not-sent = la requête n'a pas pu être construite
failure-unreachable = le site était injoignable
failure-timed-out = le site n'a pas répondu à temps
failure-connection-broke = la connexion a été coupée
failure-status = le site a répondu { $status }
failure-too-large = le site a répondu { $status }, avec plus de 1 Mo de données
failure-not-json = le site a répondu { $status }, mais pas en JSON
failure-unreadable-character = le site a envoyé une fiche de personnage illisible
failure-unreadable-token-reply = le site a envoyé une réponse illisible à la demande de jeton
failure-token-request-refused = le site a refusé la demande de jeton
failure-new-token-rejected = le site a rejeté un jeton qu'il venait d'émettre
failure-registration-rejected = le site a rejeté l'enregistrement de ce bot ({ $code })
failure-wrong-token-key = un jeton stocké ne peut pas être déchiffré avec token_key

## The `/verify` reply, as the member's roles are written

progress-waiting = ⏳ Votre personnage est lié. Discord ne me laisse donner que quelques rôles à la fois : votre tour viendra dans { $time }. Vous n'avez rien à faire.
progress-timed-out = ⏳ Votre personnage est lié. Un modérateur m'a exclu temporairement de ce serveur : vos rôles arriveront à la fin de cette exclusion, { $when }. Vous n'avez rien à faire.
progress-so-far = Vous avez déjà
report-coming = Rôles à donner
report-going = Rôles à retirer
report-no-change = Cela ne change aucun rôle.
report-undecided = ❔ Pas encore décidé
report-withheld = Non obtenus
outlook-updating = Je mets à jour les rôles des membres.
outlook-once-mended = D'ici là, cette partie attend. Je reprendrai ensuite automatiquement.
outlook-stuck = { $count ->
        [one] Je ne peux pas retirer { $count } rôle sur **{ $server }**. Demandez à son équipe de l'enlever.
       *[other] Je ne peux pas retirer { $count } rôles sur **{ $server }**. Demandez à son équipe de les enlever.
    }
progress-rest = ⏳ Vos autres rôles arriveront dans { $time }.
progress-reading-lodestone = ⏳ Je consulte votre profil Lodestone pour les autres rôles.
progress-verified = ✅ Vérification réussie : { $characters }
progress-locked-out = 🔒 Vérifié, mais sans accès : { $characters }
progress-also = Également ici : { $characters }
progress-blocked = ⛔ Le staff de ce serveur a bloqué { $characters } : un personnage bloqué ne donne aucun rôle ici.
member-blocked = ⛔ Vous avez affiché ici un personnage que ce serveur a bloqué : aucun des vôtres n'y donne donc de rôle.
progress-no-character = Vous n'avez aucun personnage sur ce serveur. Ajoutez-en un avec `/verify`.
progress-roles = Vos rôles
progress-no-rule = Ce serveur ne prévoit pas encore de rôle pour ce personnage.
locked-out = Le rôle { $role } ouvre ce serveur. Il est pour : { $who }. Si un autre de vos personnages convient, ajoutez-le.
progress-tell-admin = Montrez ce message à un admin. Une fois le problème réglé, vous recevrez les rôles automatiquement.
progress-not-in-server = Votre personnage est lié, mais vous n'êtes pas sur ce serveur. Vos rôles vous y attendront à votre retour.
progress-plain = Votre personnage est lié, et je mets vos rôles à jour. Discord ne me laisse pas afficher les détails ici : vous les trouverez avec `/characters`.

## Notices: by DM, and in the member's next reply

notice-will-lapse = Je n'arrive pas à confirmer { $characters } auprès de { $provider } pour le moment. Sans nouvelle vérification, vous perdrez cette liaison et les rôles associés dans { $time }.
notice-cannot-be-checked = Je ne peux plus confirmer { $characters } auprès de { $provider }. Vous gardez vos rôles pour l'instant, mais vous les perdrez sans nouvelle vérification.
notice-lapsed = { $provider } n'a pas confirmé { $characters } depuis trop longtemps : cette liaison a expiré, et vous perdez les rôles associés.
notice-revoked = { $provider } indique que mon accès à { $characters } a été révoqué : cette liaison a pris fin, et vous perdez les rôles associés.
notice-not-listed = { $provider } ne m'indique plus { $characters } parmi vos personnages : cette liaison a pris fin, et vous perdez les rôles associés.
notice-token-refused = { $provider } n'accepte plus la connexion qui a servi à vérifier { $characters } : cette liaison a pris fin, et vous perdez les rôles associés.
notice-verify-again = Merci de relancer `/verify` sur un serveur.
notice-in-a-server = Cette commande fonctionne sur un serveur, pas ici.
notice-sign-in-again = Appuyez sur **Se reconnecter** pour y remédier sur tous vos serveurs.
notice-retired = Ce bot n'utilise plus { $provider } : votre liaison avec { $characters } par ce site a donc pris fin. Lancez `/verify` s'il vous manque un rôle.
notice-moved = Un autre compte Discord a vérifié { $character } via { $provider }. Un personnage n'est lié qu'à un seul compte : il ne vous donne donc plus aucun rôle. S'il est à vous, sécurisez votre compte sur ce site, puis lancez `/verify`.
notice-moved-by-code = Un autre compte Discord a vérifié { $character } avec un code placé dans sa présentation sur le Lodestone. Un personnage n'est lié qu'à un seul compte : il ne vous donne donc plus aucun rôle. S'il est à vous, retirez ce code de la présentation, puis lancez `/verify` pour obtenir votre propre code.
notice-not-found = Le personnage { $character } a disparu du Lodestone. S'il n'y réapparaît pas, vous perdrez cette liaison et les rôles associés dans { $time }.
notice-not-found-ended = Le personnage { $character } a disparu du Lodestone depuis trop longtemps : cette liaison a pris fin, et vous perdez les rôles associés. Vous pouvez lier un autre personnage avec `/verify`.
notice-vouched = Le staff du serveur **{ $server }** a lié { $character } à votre compte, en attestant que ce personnage est à vous. Cela ne vaut que sur ce serveur. Si c'est une erreur, lancez-y `/unlink`.
notice-vouched-history = { $count ->
        [one] Ce serveur garde un historique de { $count } jour, que ses modérateurs peuvent lire même si vous déliez le personnage.
       *[other] Ce serveur garde un historique de { $count } jours, que ses modérateurs peuvent lire même si vous déliez le personnage.
    }
notice-vouched-api = Ses autres applications peuvent lire que ce personnage est à vous.
notice-new-history = { $count ->
        [one] **{ $server }** tient désormais un historique de { $count } jour. Ses modérateurs peuvent y retrouver les personnages que vous y montrez, même si vous les masquez ou partez. `/privacy delete` l'efface.
       *[other] **{ $server }** tient désormais un historique de { $count } jours. Ses modérateurs peuvent y retrouver les personnages que vous y montrez, même si vous les masquez ou partez. `/privacy delete` l'efface.
    }
notice-hidden-while-away = Depuis votre départ du serveur **{ $server }**, son staff a attesté que le personnage { $character } appartient à un autre membre : il n'y compte donc plus comme le vôtre. Si vous y retournez, récupérez-le avec `/verify`.
notice-vouch-replaced = Un autre membre du serveur **{ $server }** a vérifié { $character }, ce qui remplace l'attestation que vous aviez pour ce personnage. S'il est à vous, lancez `/verify` sur ce serveur.
notice-vouch-removed = Le staff du serveur **{ $server }** a retiré son attestation pour { $character } : vous perdez les rôles associés. Pour vérifier vous-même un personnage, lancez `/verify` sur ce serveur.
notice-outranked = Un autre compte Discord a vérifié { $character } via { $theirs }, plus récemment que vous sur { $ours }. C'est la vérification la plus récente qui compte : ce personnage ne vous donne donc plus aucun rôle. S'il est à vous, refaites sa vérification sur { $ours }, puis lancez `/verify`.
notice-roles-left = { $count ->
        [one] J'ai supprimé vos données, mais je n'ai pas pu vous retirer { $count } rôle sur le serveur **{ $server }**.
       *[other] J'ai supprimé vos données, mais je n'ai pas pu vous retirer { $count } rôles sur le serveur **{ $server }**.
    } S'il vous y reste des rôles que je vous ai donnés, demandez au staff de les retirer.

## The log channel

log-greeting = Je consignerai ici les liaisons, les changements de compte, les transferts, les révocations, les problèmes, ainsi que les modifications des règles, des paramètres et des blocages.
log-somebody = Quelqu'un
log-heading-verified = Vérification
log-heading-departed = Lien terminé
log-heading-changed = Transfert ou nouveau nom
log-heading-blocks = Blocages
log-heading-setup = Règles et paramètres
log-heading-vouches = Attestations
log-heading-withheld = Rôles retenus
log-heading-problem = Problème
log-verified = 🔗 { $member } a vérifié { $characters }.
log-proved-blocked = { $count ->
        [one] ⛔ { $member } a vérifié { $characters }, un personnage bloqué ici.
       *[other] ⛔ { $member } a vérifié { $characters }, des personnages bloqués ici.
    }
log-withdrawn = ➖ { $member } a retiré { $character }.
log-moved = 🔀 { $member } a perdu { $character } : un autre compte a vérifié ce personnage.
log-revoked = 🚫 { $member } a perdu { $character } : sa preuve a été révoquée.
log-lapsed = ⌛ { $member } a perdu { $character } : ce personnage ne pouvait plus être confirmé.
log-unvouched = 🤝 { $member } a perdu { $character } : son attestation a été retirée.
log-vouched = 🤝 { $by } a attesté que le personnage { $character } appartient à { $member }.
log-vouch-removed = 🤝 { $by } a retiré l'attestation qui liait { $character } à { $member }.
log-import-started = { $count ->
        [one] 🤝 { $by } a lancé l'import de { $count } attestation.
       *[other] 🤝 { $by } a lancé l'import de { $count } attestations.
    }
log-import-ended = 🤝 L'import est terminé. Attestations créées : { $added }. Lignes en échec : { $failed }. Voir `/status` pour les détails.
log-changed = ✈️ { $member } : { $before } devient { $after }.
log-proved-by-blocked-member = ⛔ { $member } a vérifié { $characters }, mais n'obtient rien ici, pour avoir affiché un personnage bloqué.
log-shown-before = 🔁 { $member } a désormais { $character }, que { $earlier } avait ici auparavant.
log-main-changed = ⭐ { $member } a fait de { $character } son personnage principal, ce qui change ses rôles.
log-joined-company = 🏠 { $member } : { $character } a rejoint **{ $company }** avec le rang **{ $rank }**.
log-left-company = 🚪 { $member } : { $character } a quitté **{ $company }**.
log-rank-changed = 🎖️ { $member } : { $character } passe du rang **{ $from }** au rang **{ $to }** dans **{ $company }**.
log-heading-shown-before = Déjà vu sous un autre compte
log-heading-company = Compagnie libre
log-blocked = ⛔ { $by } a bloqué { $characters }.
log-blocked-with-reason = ⛔ { $by } a bloqué { $characters }. Raison : { $reason }
log-unblocked = ✅ { $by } a débloqué { $characters }.
log-taken-by-hand = ✋ { $by } a retiré { $role } à { $member }. Je le retiens jusqu'à ce que quelqu'un le rende.
log-jailed = 🔇 { $member } a perdu { $role } et reçu { $jail }, ce que je prends pour une mise en sourdine. Je retiens tous les rôles qui lui manquent jusqu'à ce que { $jail } soit retiré ou { $role } rendu. Si ce membre supprime ses données, je l'oublie, sauf si { $jail } est le rôle de sanction.
log-released = ✅ { $by } a libéré ce qui était retenu pour { $member }.
log-released-all = { $count ->
        [one] ✅ { $by } a libéré les rôles retenus de { $count } membre.
       *[other] ✅ { $by } a libéré les rôles retenus de { $count } membres.
    }
log-blocked-by-ban = ⛔ Le bannissement de { $member } bloque { $characters }.
log-spared-by-ban = ⚠️ { $earlier } a été banni. Je n'ai pas bloqué { $character }, que { $member } a prouvé depuis.
log-unbanned = ✅ Le bannissement de { $member } a été levé.
log-unbanned-lifted = Cela débloque { $characters }.
log-unbanned-staying = Blocage maintenu, par un modérateur ou un autre bannissement : { $characters }.
log-no-room-for-ban = Un bannissement n'a pas pu bloquer un personnage : un serveur est limité à { $limit } blocages. Levez-en quelques-uns avec `/block remove`.
log-missed-by-ban = C'était celui de { $member }, et il a manqué { $characters }.
log-block-fell = ✅ J'ai levé le blocage de l'ID Lodestone { $id } : ce personnage appartient à { $holder }, qui n'est pas en dessous de l'auteur du blocage dans la hiérarchie.
log-rules-added = { $count ->
        [one] ⚙️ { $by } a ajouté une règle : { $rules }.
       *[other] ⚙️ { $by } a ajouté { $count } règles : { $rules }.
    }
log-rules-removed = { $count ->
        [one] ⚙️ { $by } a supprimé une règle : { $rules }.
       *[other] ⚙️ { $by } a supprimé { $count } règles : { $rules }.
    }
log-rule-replaced = ⚙️ { $by } a remplacé la règle { $from } par { $to }.
log-role-optional = ⚙️ { $by } a rendu { $role } facultatif.
log-role-off-by-default = ⚙️ { $by } a rendu { $role } facultatif, et désactivé par défaut.
log-role-required = ⚙️ { $by } a décidé que { $role } n'est plus facultatif.
log-api-key-made = ⚙️ { $by } a créé la clé d'API **{ $name }**.
log-api-key-revoked = ⚙️ { $by } a révoqué la clé d'API **{ $name }**.
log-api-key-ended = ⚙️ La clé d'API **{ $name }** a pris fin, car la personne qui l'a créée est partie, a perdu la permission ou a supprimé ses données. `/api create` en crée une autre.
log-rule-dropped = Le rôle **{ $role }** a été supprimé : j'ai donc supprimé sa règle ({ $rule }). Associez un autre rôle avec `/roles rule`.
log-rule-dropped-unnamed = Un rôle a été supprimé : j'ai donc supprimé sa règle ({ $rule }). Associez un autre rôle avec `/roles rule`.
log-rules-dropped = Le rôle **{ $role }** a été supprimé : j'ai donc supprimé ses { $count } règles. Associez un autre rôle avec `/roles rule`.
log-rules-dropped-unnamed = Un rôle a été supprimé : j'ai donc supprimé ses { $count } règles. Associez un autre rôle avec `/roles rule`.
log-setting-changed = ⚙️ { $by } a modifié le paramètre { $setting } : { $from } → { $to }.
log-sync-finished = { $count ->
        [one] 🔄 Synchronisation terminée : { $count } modification de rôle ou de pseudo.
       *[other] 🔄 Synchronisation terminée : { $count } modifications de rôles et de pseudos.
    }
log-restored = J'ai été restauré depuis une sauvegarde : des règles et blocages récents peuvent manquer. Certains membres ont pu perdre tous leurs rôles depuis. Ceux dont j'ai masqué les personnages ici : { $hidden }. Ceux dont l'équipe s'est portée garante, et dont les rôles vous attendent dans `/status` : { $waiting }.
log-roles-left = Un membre a supprimé ses données alors que je ne pouvais pas lui retirer { $roles } : ce retrait n'a donc pas eu lieu. `/settings strict` repère les membres qui ont un rôle sans y avoir droit.
log-nickname-automod = Discord a refusé le pseudo de { $member }. En général, c'est qu'une règle AutoMod sur les profils des membres bloque l'un de ses mots : autorisez ce mot dans Paramètres du serveur > AutoMod, puis réessayez avec `/roles sync`.
log-nickname-refused = Discord a refusé le pseudo de { $member }. Assurez-vous que j'ai la permission **Gérer les pseudos** et que mon rôle est au-dessus des siens, puis réessayez avec `/roles sync`.
log-put-back = ↩️ Quelqu'un a modifié les rôles de { $member } au moment même où le mode rapide les enregistrait, ce qui a annulé sa modification. Je la rétablis : { $changes }.
log-put-back-giving = ajout de { $role }
log-put-back-taking = retrait de { $role }
log-channel-closed = Je ne peux pas écrire dans { $channel }, le salon du journal. Donnez-moi les permissions **Voir le salon** et **Envoyer des messages** dans ce salon, ou choisissez-en un autre avec `/settings log`.
log-welcome-channel-closed = Je n'ai pas pu publier de message d'accueil dans { $channel }. Donnez-m'y **Voir le salon** et **Envoyer des messages**, ou choisissez-en un autre avec `/settings welcome`.
log-channel-deleted = Le salon du journal a été supprimé : plus rien n'est consigné. Choisissez-en un autre avec `/settings log`, ou lancez cette commande sans salon pour désactiver le journal.

## Buttons

button-verify = Vérifier
button-verify-with = Vérifier avec { $provider }
button-use-code = Vérifier avec un code de profil
button-other-ways = Autres moyens
button-sign-in-again = Se reconnecter
button-another-character = Un autre personnage
button-check = Valider le code
button-edit-bio = Modifier la présentation
button-privacy-settings = Paramètres de confidentialité
button-import = Importer
button-import-progress = Voir l'import
button-stop-import = Arrêter l'import
button-download = Télécharger en CSV
button-history = Historique
button-keep-history = Garder un historique de { $count } jours
button-block-on-ban = Bloquer les personnages des bannis
button-use = Utiliser { $name }
button-as-typed = { $name } tel quel
button-more = Plus…
button-make-main = Choisir { $name } comme principal
button-show = Afficher { $name }
button-hide = Masquer { $name }
button-add-another = En ajouter un autre
button-add-character = Ajouter un autre personnage
button-unlink = Délier { $name }
button-erase = Tout supprimer
button-cancel = Annuler
button-previous = Précédent
button-next = Suivant
button-add-as-typed = Ajouter { $name } tel quel
button-add-rule = Ajouter la règle
button-replace-rule = Remplacer la règle
button-close-gap = Supprimer et combler l'écart
button-trust-rule = J'ai compris, ajouter la règle
button-remove-company-rules = Supprimer les règles pour { $company }
button-rename-rank = Remplacer { $from } par { $to } dans les règles
button-take-rank-roles = Retirer les rôles du rang { $rank }
button-take-leavers-roles = Ils ont quitté { $company } : retirer les rôles
button-take-private-roles = Privés hors de { $company } : retirer les rôles
button-create = Créer et associer
button-back = Retour
button-apply = Appliquer
button-check-again = Réessayer
button-try-again = Réessayer
button-no-panel = Ne pas publier de bouton
button-keep-order = Un autre rôle ouvre les salons
button-home-first = Le deuxième rôle ouvre les salons
button-for-everyone = Tous les joueurs
button-for-place = Un monde ou un centre de données
button-for-company = Une compagnie libre
button-for-raiders = Un serveur de raid
button-whole-datacenter = Tout { $datacenter }
button-try-verifying = Tester la vérification
button-change-setting = Modifier le paramètre
button-keep-nicknames = Garder les pseudos choisis
button-replace-nicknames = Les remplacer
button-remove-rules = { $count ->
        [one] Supprimer la règle
       *[other] Supprimer { $count } règles
    }
button-sync = Synchroniser maintenant
button-release-role = Rendre { $role }
button-release-jail = Rendre les rôles
button-release-all = Rendre tous les rôles retenus
button-make-exempt = En faire le rôle de sanction
button-strict = Activer le mode strict
button-fast = Activer le mode rapide
button-block = Bloquer { $id }
button-block-anyway = Bloquer { $name } quand même
button-unblock = Débloquer { $id }

## Replies to any command

try-again = Une erreur s'est produite de mon côté. Merci de réessayer dans un instant.
discord-down = Discord ne m'a pas répondu. Merci de réessayer dans un instant.
restarting = Je redémarre, et je n'ai peut-être pas pu terminer. Merci de réessayer dans un instant.
reply-refused = J'ai traité votre demande, mais Discord a refusé d'afficher ma réponse. Si cela se reproduit, prévenez la personne qui gère ce bot.
buttons-refused = -# Discord a refusé d'afficher les boutons de cette réponse. Si vous en avez besoin, relancez la commande plus tard.
rest-cut-off = La suite est trop longue pour être envoyée sous forme de texte. Relancez la commande plus tard pour tout obtenir.
server-only = Cette commande ne fonctionne que sur un serveur. Lancez-la depuis un serveur.
not-in-server = Je ne suis pas membre de ce serveur. Demandez à un admin de m'inviter.
outdated = Cela provient d'une autre version de ce bot. Relancez la commande.
cancelled = Action annulée. Rien n'a changé.
footer-page = Page { $page } sur { $pages }
did-you-mean = Vouliez-vous dire **{ $name }** ?
pick-a-suggestion = Choisissez l'une des suggestions.
turn-intent-on = La personne qui gère ce bot peut activer **Server Members Intent** dans la section Bot du portail des développeurs de Discord, puis le redémarrer.
preview-needs-intent = L'aperçu nécessite la liste des membres, que Discord ne me montre pas. { turn-intent-on }
strict-needs-intent = Le mode strict nécessite la liste des membres, que Discord ne me montre pas. { turn-intent-on }
fast-needs-intent = Le mode rapide nécessite la liste des membres, que Discord ne me montre pas. { turn-intent-on }

## Who may do what

needs-permission = { $count ->
        [one] Il vous faut pour cela la permission { $permissions }. Adressez-vous à un admin.
       *[other] Il vous faut pour cela les permissions { $permissions }. Adressez-vous à un admin.
    }
ask-a-superior = Adressez-vous à quelqu'un de plus haut placé, ou au propriétaire du serveur.
denied-rule = Le rôle { $role } n'est pas en dessous de votre rôle le plus élevé : vous ne pouvez donc pas modifier ses règles. Adressez-vous à quelqu'un qui a un rôle au-dessus, ou au propriétaire du serveur.
denied-setting = { $count ->
        [one] Ce paramètre détermine qui a le rôle { $roles }, qui n'est pas en dessous de votre rôle le plus élevé.
       *[other] Ce paramètre détermine qui a les rôles { $roles }, qui ne sont pas en dessous de votre rôle le plus élevé.
    } { ask-a-superior }
denied-new-roles = Vous n'avez aucun rôle : les nouveaux rôles ne seraient donc pas en dessous de vous dans la hiérarchie. { ask-a-superior }
denied-own-character = Vous ne pouvez ni bloquer ni débloquer votre propre personnage. { ask-a-superior }
denied-holder = { $member } n'est pas en dessous de vous dans la hiérarchie, en comptant les rôles dont un blocage prive ce membre : vous ne pouvez donc pas modifier ses blocages. { ask-a-superior }
denied-block = Ce blocage a été décidé par quelqu'un de plus haut placé que vous, ou visait quelqu'un qui n'était pas en dessous de vous : vous ne pouvez donc pas le lever. { ask-a-superior }
denied-guest-role = Cela changerait qui reçoit { $role } en tant qu'invité, et ce rôle n'est pas en dessous de votre rôle le plus élevé.
denied-unless = Cela changerait qui reçoit { $role }, dont la règle cite un rôle concerné dans `unless:`. Il n'est pas sous votre rôle le plus élevé. { ask-a-superior }
denied-not-owner = Seul le propriétaire du serveur peut associer à un rang un rôle qui a la permission **Gérer les rôles** ou **Gérer le serveur**.
denied-own-vouch = Seul le propriétaire du serveur peut créer une attestation pour son propre compte.
denied-vouch = Cela donnerait ou retirerait un rôle qui n'est pas en dessous de votre rôle le plus élevé.
denied-release = Cela donnerait { $role }, qui n'est pas en dessous de votre rôle le plus élevé. { ask-a-superior }

## Characters that were typed

typed-forms = Indiquez un ID Lodestone, une URL du Lodestone ou `Prénom Nom @ Monde`.
typed-mention = Je ne reconnais pas de personnage dans { $typed } : c'est une mention Discord. { typed-forms }
typed-other-link = Je ne reconnais pas de personnage dans { $typed } : ce lien ne mène pas à la page d'un personnage sur le Lodestone. { typed-forms }
typed-not-an-id = Je ne reconnais pas de personnage dans { $typed } : ce nombre n'est pas un ID Lodestone. { typed-forms }
typed-other-script = Je ne reconnais pas de personnage dans { $typed } : les noms et les mondes s'écrivent avec les lettres de A à Z. { typed-forms }
typed-not-a-name = Je ne reconnais pas de personnage dans { $typed } : un nom se compose de deux mots, faits de lettres, d'apostrophes et de traits d'union. { typed-forms }
which-is-the-world = Cela peut se lire de plusieurs façons. De quel personnage s'agit-il ?
typed-needs-world = Sur quel monde se trouve **{ $name }** ? Indiquez `{ $plain } @ Monde`, un ID Lodestone ou une URL du Lodestone.
typed-datacenter = **{ $datacenter }** est un centre de données. Sur lequel de ses mondes se trouve **{ $name }** ?
no-such-world = Je ne connais aucun monde nommé **{ $name }**.
no-such-datacenter = Je ne connais aucun centre de données nommé **{ $name }**.
typed-go-on = S'il vient d'être ajouté au jeu, je peux continuer avec ce nom tel quel.
typed-did-you-mean = Vouliez-vous dire `{ $character }` ?
label-with-id = { $character } · ID { $id }

## /verify, /characters, /refresh, /unlink, /privacy and /help

one-or-all = Utilisez `character:` pour un seul personnage ou `all:True` pour tous, mais pas les deux à la fois.
working = Un instant, je m'occupe de vos rôles.
no-characters = Vous n'avez aucun personnage lié. Liez-en un avec `/verify`.
not-linked = Ce personnage n'est pas lié à votre compte. `/characters` liste ceux qui le sont.
verify-any = Connectez-vous sur { $providers } pour prouver qu'un personnage est à vous.
verify-all = Connectez-vous sur { $providers } pour prouver que vos personnages sont bien à vous.
verify-one = Connectez-vous sur { $providers } pour prouver que le personnage **{ $character }** est à vous.
verify-about = { $count ->
        [one] C'est un site de fans, où vous pouvez créer un compte.
       *[other] Ce sont deux sites de fans. Choisissez celui où vous avez un compte, ou créez-en un.
    }
verify-not-set-up = ⚠️ Ce serveur n'est pas encore configuré : la vérification ne donne donc aucun rôle pour l'instant. Un admin peut lancer `/setup`.
note-history = { $count ->
        [one] Ce serveur garde un historique de { $count } jour. Pendant ce temps, ses modérateurs voient ce que vous y avez affiché, même masqué ou délié depuis.
       *[other] Ce serveur garde un historique de { $count } jours. Pendant ce temps, ses modérateurs voient ce que vous y avez affiché, même masqué ou délié depuis.
    }
note-api = Ce serveur a connecté d'autres applications, qui peuvent lire les personnages que vous y affichez.
note-nickname = Ce serveur vous renomme d'après votre personnage principal, comme « { $name } ».
note-welcome = Ce serveur accueille les nouveaux membres dans un salon, et y présente leur personnage à tous.
note-nickname-unless-chosen = Si vous n'avez pas choisi de pseudo, ce serveur vous renomme d'après votre personnage principal, comme « { $name } ».
verify-link-is-private = -# Ce lien n'est qu'à vous, pendant 15 minutes.
verify-too-many-links = Vous avez déjà { $limit } liens inutilisés. Utilisez l'un d'eux, ou réessayez { $when }.
verify-already = Vous avez déjà vérifié { $characters } sur ce serveur. Vous pouvez ajouter un autre personnage.
verify-offers = { $count ->
        [one] Vous avez déjà vérifié { $count } personnage qui n'est pas affiché sur ce serveur.
       *[other] Vous avez déjà vérifié { $count } personnages qui ne sont pas affichés sur ce serveur.
    } Appuyez sur un nom pour l'utiliser ici, sans avoir à vous connecter.
verify-provider-gone = Ce bot n'utilise plus { $provider }. Lancez `/verify` sur un serveur.
verify-use-linked = Vous avez déjà vérifié { $character }. Le montrer sur ce serveur et obtenir ses rôles ?
characters-heading = { $count ->
        [one] Vous avez { $count } personnage.
       *[other] Vous avez { $count } personnages.
    } Ce serveur ne voit que les personnages que vous y affichez, et eux seuls vous donnent des rôles.
characters-main = ⭐ Votre personnage principal ici
characters-main-only = Ici, seul votre personnage principal compte.
characters-shown = Affiché ici
characters-blocked = ⛔ Bloqué ici
characters-hidden = Masqué ici
characters-nowhere-else = Aucun autre serveur ne le voit
characters-elsewhere = Autres serveurs qui le voient : { $servers }
characters-vouched = Lié pour vous par le staff de ce serveur. Le masquer supprime cette liaison
characters-by-code = Vérifié avec un code de profil
characters-confirmed = Confirmé par { $provider } { $when }
characters-in-doubt = Dernière confirmation par { $provider } { $when }. Merci de relancer `/verify`
characters-still-asking = Dernière confirmation par { $provider } { $when } ; je continue de l'interroger
refresh-cooling-down = Je viens tout juste de contrôler. Vous pourrez relancer `/refresh` { $when }.
refresh-ended = 🚫 Le site de vérification ne compte plus { $characters } parmi vos personnages. Vous perdez aussi les rôles associés. Rétablissez la liaison avec `/verify`.
refresh-disputed = ⏳ Le site de vérification indique que mon accès à { $characters } a été révoqué. Vous gardez vos rôles le temps que je m'en assure.
refresh-in-doubt = ⚠️ Impossible de contrôler { $characters }. Vous gardez vos rôles pour l'instant. Merci de relancer `/verify`.
refresh-no-answer = ⏳ Pas de réponse du site de vérification pour { $characters }. Vos rôles ne changent pas, et je continue de l'interroger.
refresh-confirmed = ✅ Toujours à vous : { $characters }
refresh-heading = Contrôle effectué
refresh-all-hidden = Vous ne montrez aucun personnage sur ce serveur, donc vous n'y recevez aucun rôle. `/characters` permet d'en montrer un.
refresh-nothing = Il n'y a rien à contrôler : votre vérification n'est pas passée par un autre site, et je ne consulte le Lodestone que pour les personnages que vous utilisez sur un serveur.
refresh-copy = { $provider } vous connaît comme { $character } (dernière mise à jour { $when }).
refresh-copy-undated = { $provider } vous connaît comme { $character }, sans préciser depuis quand.
refresh-changed-since = Vous avez changé de monde ou de nom depuis ?
refresh-only-member-can = Il n'y a que vous qui puissiez mettre à jour votre personnage sur { $provider }.
refresh-bot-could-not = Je n'ai pas réussi à faire mettre à jour votre personnage par { $provider }.
refresh-on-site = Actualisez le personnage [sur ce site](<{ $url }>), puis relancez `/refresh`.
refresh-queued = J'ai demandé à { $provider } de mettre à jour votre personnage, mais je ne vois pas encore de changement. Relancez `/refresh` dans quelques minutes.
refresh-not-before = { $provider } met un personnage à jour une fois par jour au maximum. Je lui redemanderai automatiquement, mais vous pourrez aussi lancer `/refresh` { $when }.
unlink-which = Quel personnage délier ? Vous perdrez ses rôles sur **tous** les serveurs. Pour le masquer sur celui-ci seulement, utilisez `/characters`.
unlink-forgot-servers = J'ai oublié quels serveurs montraient les personnages dont la liaison a pris fin.
unlink-ask = Délier { $character } ? Vous perdrez ses rôles sur **tous** les serveurs. Pour le masquer ici seulement, utilisez `/characters`.
unlink-more = Pour un personnage absent de cette liste, utilisez `/unlink character:`.
unlink-done = J'ai délié { $character } et supprimé ses données.
unlink-remembered = J'ai délié { $character }. Un serveur où vous l'avez affiché garde encore son nom, dans un historique ou un blocage, et `/privacy delete` l'en retire aussi.
unlink-roles = Je retire ses rôles sur tous les serveurs.
erased-roles = Vos rôles sont en cours de retrait, et la dernière trace que j'ai de vous disparaîtra avec eux.
exported = Voici tout ce que je conserve à votre sujet, sauf vos jetons d'accès chiffrés.
ask-to-erase = **Tout supprimer ?** Je retirerai vos rôles et votre pseudo sur tous les serveurs, puis je supprimerai vos personnages, vos jetons d'accès et tout ce que je conserve d'autre à votre sujet. Si un serveur a bloqué un personnage, ce blocage reste, sans votre ID Discord.
erased = J'ai supprimé vos personnages et vos jetons d'accès.
backups-last = { $count ->
        [one] Les sauvegardes gardent une copie des données supprimées pendant environ { $count } jour.
       *[other] Les sauvegardes gardent une copie des données supprimées pendant environ { $count } jours.
    }
backups-by-operator = Les éventuelles sauvegardes gardent une copie des données supprimées jusqu'à ce que la personne qui gère le bot les efface.
help = **Je vous donne des rôles selon votre personnage Final Fantasy XIV** Vous prouvez une seule fois qu'il est à vous, et je tiens vos rôles à jour. S'ils tardent à suivre après un transfert de monde, lancez `/refresh`. Un serveur ne voit que les personnages que vous choisissez d'y afficher.
help-in-dm = Pour commencer, lancez `/verify` sur un serveur où je suis.
help-privacy-page = [Ce qui est conservé, et qui le voit](<{ $url }>)
help-privacy-short = Je conserve votre identifiant Discord, les informations publiques de vos personnages et les serveurs où vous les utilisez.
operator-name = Ce bot est géré par { $name }.
operator-contact = Pour toute question, tout problème ou au sujet de vos données :
help-everyone = Pour vous
help-moderators = Pour les modérateurs
help-admins = Pour les admins

## Profile codes

verify-or-code = Vous préférez ne pas créer de compte ? Choisissez **Vérifier avec un code de profil** : il suffit de coller un code dans le profil de votre personnage sur le Lodestone, le site officiel du jeu.
verify-code-needs-none = Un code de profil n'en exige pas.
verify-by-code = Prouvez qu'un personnage est à vous en collant un code dans son profil sur le Lodestone, le site officiel du jeu.
verify-no-way = Ce bot ne propose aucun moyen de vérification aux membres. Demandez au staff du serveur d'attester que votre personnage est à vous.
form-character = Vérifier un personnage
    .label = Nom et monde, ou lien Lodestone
    .example = Sample Alpha @ Balmung
code-steps = Pour prouver que le personnage { $character } est à vous :
    1. Copiez le code ci-dessous.
    2. Appuyez sur **Modifier la présentation**, connectez-vous bien avec ce personnage, collez le code n'importe où dans le texte, puis enregistrez.
    3. Appuyez sur **Valider le code**. Pendant quelques minutes, je regarde aussi de mon côté.
    -# Ce code vous est réservé, ne sert qu'une fois et expire à { $when }. Vous pourrez le retirer ensuite. **Ne collez jamais un code fourni par quelqu'un d'autre** : votre personnage serait lié à son compte.
code-not-there-yet = Je ne vois pas encore votre code dans la présentation du personnage { $character }. Une présentation enregistrée peut mettre quelques minutes à apparaître. Assurez-vous d'avoir modifié celle de ce personnage et non celle d'un reroll, puis appuyez de nouveau sur **Valider le code**.
code-private = Le profil du personnage { $character } est privé : je ne peux donc pas voir sa présentation. Dans les paramètres de confidentialité du Lodestone, rendez le **Profil** public, puis réessayez. Vous pourrez le repasser en privé ensuite.
code-hidden = Le Lodestone masque ce personnage. Dans les paramètres de confidentialité du site, ouvrez la **Page du personnage** à tous les utilisateurs et rendez le **Profil** public, puis réessayez. Vous pourrez rétablir vos réglages ensuite.
code-expired = Ce code a expiré ou a déjà servi. Obtenez-en un nouveau avec `/verify`.
code-cooling-down = Je viens de regarder. Attendez dix secondes, puis vérifiez de nouveau.
code-too-many = Je peux consulter le Lodestone pour vous { $limit } fois par demi-heure. Réessayez { $when }.
code-try-later = Réessayez plus tard.
code-tell-staff = Prévenez le staff de ce serveur, qui pourra transmettre à la personne qui gère le bot.
lookup-no-such-id = Aucun personnage n'a cet ID sur le Lodestone. Assurez-vous qu'il est correct. Un nouveau personnage peut mettre un jour à apparaître.
lookup-no-such-name = La recherche du Lodestone ne trouve personne de ce nom exact sur ce monde. Revoyez l'orthographe, ou indiquez le lien du profil. Un nouveau personnage peut mettre un jour à apparaître.
lookup-busy = Il y a trop de demandes en attente pour le Lodestone. Réessayez dans quelques minutes.

## /vouch and /roster

vouch-done = Vous avez attesté que le personnage { $character } appartient à { $member }. Cela ne vaut que sur ce serveur.
vouch-already = { $member } a déjà ce personnage ici.
vouch-removed = L'attestation de { $member } pour { $character } est retirée.
vouch-none = { $member } n'a pas cette attestation ici. Pour écarter un personnage que ce membre a vérifié, utilisez `/block add`.
vouch-which = { $member } a des attestations pour { $characters }. Précisez le personnage avec `character:`.
vouch-needs-world = Indiquez le lien ou l'ID Lodestone du personnage, ou bien son nom et un monde que je connais, par exemple `Sample Alpha @ Balmung`.
vouch-open-quote = Cette ligne contient un guillemet non fermé : les lignes suivantes n'ont donc pas été lues. Supprimez-le.
vouch-no-member = La colonne du membre ne contient ni ID Discord, ni mention, ni nom d'utilisateur.
vouch-not-verified = Le fichier n'indique pas que cette ligne a été vérifiée : je l'écarte donc.
vouch-username-needs-intent = Discord ne me montre pas la liste des membres : il me faut donc leur ID, et non leur nom d'utilisateur.
vouch-no-such-username = Aucun membre n'a exactement ce nom d'utilisateur. Un nom d'affichage ne suffit pas.
vouch-rounded-id = Un tableur a arrondi l'ID Discord, et je ne vais pas le deviner. Exportez de nouveau la liste, et ne l'ouvrez dans un tableur que si cette colonne est au format texte.
vouch-several-members = Plusieurs cellules contiennent un ID Discord. Ajoutez une ligne d'en-tête où la bonne colonne s'appelle « user ».
vouch-no-character = La colonne du personnage ne contient ni lien ou ID Lodestone, ni nom avec un monde connu.
vouch-several-characters = Plusieurs cellules pourraient désigner le personnage. Ajoutez une ligne d'en-tête où la bonne colonne s'appelle « character ».
vouch-not-in-server = Cet utilisateur n'est pas sur ce serveur.
vouch-bot = Cet utilisateur est un bot.
vouch-hidden = Le Lodestone masque ce personnage : je ne peux donc connaître ni son nom ni son monde. Sa page doit être accessible, mais son profil peut rester privé.
vouch-shown-by-another = Un autre membre a déjà ce personnage ici.
vouch-stopped = L'opération a été arrêtée, ou la personne qui l'a demandée n'a plus le droit de créer des attestations.
import-too-large = Ce fichier dépasse 2 Mo. Découpez-le, puis importez les parties l'une après l'autre.
import-too-many-rows = Ce fichier dépasse { $limit } lignes. Découpez-le, puis importez les parties l'une après l'autre.
import-not-text = Ce n'est pas un fichier texte. Dans votre tableur, enregistrez la liste au format CSV.
import-no-rows = Ce fichier n'a aucune ligne. Chacune doit avoir un ID Discord ou un nom d'utilisateur, ainsi qu'un lien ou un ID Lodestone, ou un nom et un monde.
import-one-column = Ce fichier n'a qu'une colonne. Il m'en faut une pour le membre et une pour le personnage, séparées par une virgule, un point-virgule, une tabulation ou `|`.
import-too-many-columns = Ce fichier a une ligne de plus de { $limit } colonnes. Supprimez celles dont je n'ai pas besoin, puis réessayez.
import-json = C'est un fichier JSON. Convertissez-le en CSV, avec une ligne par membre et son personnage.
import-busy = Je lis d'autres fichiers en ce moment. Réessayez dans une minute.
server-busy = Je traite encore d'autres commandes de ce serveur. Réessayez dans une minute.
not-approved = La personne qui gère ce bot n'a pas autorisé ce serveur à l'utiliser.
operator-only = Seule la personne qui gère ce bot peut en décider.
import-which-column = **Je ne sais pas quelle colonne lire.** Choisissez-la dans son menu, et je vous montrerai les lignes avant tout import.
import-reads-member = - Membre : { $columns }
import-reads-character = - Personnage : { $columns }
import-reads-world = - Monde : { $columns }
import-reads-status = - Vérifié ou non : { $columns }
import-column = colonne { $columns }
import-column-none = aucune colonne
import-column-open = ❔ **quelle colonne ?**
menu-member-column = Choisir la colonne du membre
menu-character-column = Choisir la colonne du personnage, ou celle du prénom
menu-world-column = Choisir la colonne du monde
menu-status-column = Choisir la colonne qui indique qui a été vérifié
menu-no-column = Aucune colonne
import-preview = **Lignes lues : { $total }.** Attestations à créer : { $new }. Liaisons existantes ou doublons : { $same }. Lignes inutilisables : { $failed }.
import-row = - Ligne { $line } : { $text }
import-rounded = { $count ->
        [one] ⚠️ { $count } ID Discord se termine par des zéros, comme si un tableur l'avait arrondi. Je ne l'utilise que si un membre a exactement cet ID.
       *[other] ⚠️ { $count } ID Discord se terminent par des zéros, comme si un tableur les avait arrondis. Je n'utilise chacun d'eux que si un membre a exactement cet ID.
    }
import-what-follows = Chaque membre recevra une attestation en votre nom, et les rôles auxquels son personnage donne droit. Je chercherai chaque personnage sur le Lodestone, ce qui prendra { $time } en tout.
import-nothing = Il n'y a rien à importer.
import-progress = ⏳ Import en cours. Lignes traitées : { $done } sur { $total }. Le reste prendra { $time }.
import-goes-on = L'import se poursuit tout seul. Lignes restantes : { $left }.
import-waits = L'import est en attente et reprendra tout seul.
import-finished = **L'import est terminé.** Attestations créées : { $added }. Liaisons existantes ou doublons : { $same }. Échecs : { $failed }.
import-see-file = Le fichier reprend chaque ligne en échec telle quelle, avec son numéro et la cause. Corrigez-les, puis importez ce fichier.
import-expired = Cet aperçu a expiré, ou un plus récent l'a remplacé. Relancez `/vouch import`.
status-import-running = **Import :** en cours
status-import-ended = **Import :** terminé, { $added ->
        [one] { $added } attestation créée
       *[other] { $added } attestations créées
    }
roster-heading = { $count ->
        [0] Aucun membre n'est encore vérifié ici.
        [one] **Vérifié ici : { $count } personnage**
       *[other] **Vérifiés ici : { $count } personnages**
    }
roster-code = code de profil
roster-vouch = attestation
roster-vouched-by = attesté par { $by }
roster-unshown = **Personnages dans { $company }, mais non vérifiés ici : { $count }**
roster-all-shown = Tous les membres de cette compagnie sont vérifiés ici.
roster-none-in-company = Personne de cette compagnie libre n'est vérifié ici.
roster-unlinked = **Membres ayant un rôle de cette compagnie, mais aucun personnage : { $count }**
roster-unlinked-unknown = Sans Server Members Intent, je ne peux pas lister les membres qui ont un rôle de cette compagnie mais aucun personnage.
roster-unshown-cell = non vérifié ici
roster-unlinked-cell = aucun personnage
roster-vouched = { $count ->
        [0] Personne n'est attesté ici.
        [one] **Attesté : { $count } personnage**
       *[other] **Attestés : { $count } personnages**
    }
roster-blocked = { $count ->
        [0] Personne n'affiche ici de personnage bloqué. `/block list` donne tous les blocages.
        [one] **Affiché ici et bloqué : { $count } personnage**
       *[other] **Affichés ici et bloqués : { $count } personnages**
    }
roster-unverified = { $count ->
        [0] Tous les membres sont vérifiés ici
        [one] Non vérifié ici : { $count } membre
       *[other] Non vérifiés ici : { $count } membres
    }
roster-unverified-part = Non vérifiés ici : { $count } dans ce lot d'au plus { $size } membres
roster-joined = arrivée { $when }
roster-holds-role = a un rôle de la compagnie
roster-named-like = 💡 porte le nom de { $character }, que personne n'a vérifié
roster-nickname-of = 💡 { $member } porte ce nom
roster-mentions = Pour relancer les membres de cette page, copiez ceci dans un message :
roster-needs-intent = Pour lister les non vérifiés, il me faut la liste des membres, que Discord ne me montre pas. { turn-intent-on }
roster-needs-company = Aucune règle ici ne cite de compagnie libre. Indiquez-en une avec `company:`.
roster-unlinked-elsewhere = Sur un serveur de cette taille, c'est la liste des non vérifiés qui signale qui a un rôle de la compagnie sans personnage.
roster-nicknames-elsewhere = Sur un serveur de cette taille, je ne compare ici qu'une partie des pseudos. La liste des non vérifiés les compare tous.
roster-too-large = Le fichier a dépassé la limite de 10 Mo de Discord vers { $count } lignes. Téléchargez-en une partie avec `show:`, ou lisez tout par l'API.
roster-file = { $count ->
        [one] Le fichier contient { $count } ligne.
       *[other] Le fichier contient { $count } lignes.
    }
button-first-page = Première page
button-next-batch = Lot suivant
column-discord-name = Nom Discord
column-datacenter = Centre de données
column-region = Région
column-main = Principal
column-date = Date
column-vouched-by = Attesté par
stats-heading = { $count ->
        [0] Aucun membre n'est encore vérifié ici
        [one] { $count } membre est vérifié
       *[other] { $count } membres sont vérifiés
    }
stats-share = sur { $total } ({ $percent } %)
stats-share-about = sur environ { $total }, bots compris ({ $percent } %)
stats-blocked = { $count ->
        [one] ⛔ { $count } d'entre eux n'a que des personnages bloqués.
       *[other] ⛔ { $count } d'entre eux n'ont que des personnages bloqués.
    }
stats-regions = Régions
stats-datacenters = Centres de données
stats-worlds = Mondes
stats-companies = Compagnies libres
stats-proofs = Mode de vérification
stats-weeks = Vérifications par semaine
stats-others = dans { $count } autres
stats-footer = Les membres comptent par leur personnage principal, et les personnages bloqués ne figurent dans aucune barre. Dans les semaines, qui dissocie puis vérifie à nouveau compte à nouveau.
rule-no-such-region = { $typed } n'est pas une région. Il y a l'Amérique du Nord, l'Europe, le Japon et l'Océanie.
settings-file-comment = La configuration Aetherpass d'un serveur Discord. /settings import la lit.
    Les clés sont celles de /settings et de /roles rule. Les rôles et les salons sont désignés par leur nom.
    Un réglage omis reste tel quel, et "" le désactive.
settings-exported = { $count ->
        [one] Ce fichier contient les réglages et { $count } règle, et rien sur les membres. `/settings import` le lit sur tout serveur.
       *[other] Ce fichier contient les réglages et { $count } règles, et rien sur les membres. `/settings import` le lit sur tout serveur.
    }
settings-export-namesakes = Des rôles portent le même nom, le fichier les numérote donc pour les distinguer : { $names }
settings-export-left-out = Omis, car le rôle de `unless:` n'a pas de règle : { $rules }
settings-export-no-log = Je ne vois pas le salon du journal, le fichier ne dit donc rien du journal.
settings-file-too-large = Ce fichier dépasse 1 Mo : ce n'est pas un fichier de réglages. `/settings export` en crée un.
settings-file-not-text = Ce fichier n'est pas du texte. Enregistrez-le en texte brut, comme `/settings export` le crée.
settings-file-line = Ligne { $line } : { $cause } Rien n'a changé.
settings-file-syntax = Ce n'est pas du TOML valide. Cherchez une clé en double, ou un texte sans guillemets droits.
settings-file-too-many-roles = `optional_roles` dépasse les { $limit } rôles qu'un serveur peut avoir.
settings-file-too-many-entries = Le fichier a plus de { $limit } clés et valeurs, soit plus qu'il n'en faut à un serveur.
settings-file-format = Le fichier doit commencer par `format = 1`, le seul que je lise. `/settings export` montre à quoi il ressemble.
settings-file-unknown-key = Je ne connais pas de clé { $key } dans cette partie du fichier.
settings-file-bad-value = `{ $key }` attend `{ $takes }`.
settings-file-no-role = Cette règle n'a pas de `role`.
settings-file-who = Une règle a soit `who`, soit des conditions comme `world`. Seules celles-ci et les vérifiés peuvent avoir `unless`.
settings-file-same-name = Plusieurs ici s'appellent { $name }. Renommez-en un dans Discord.
settings-file-as-typed = Ligne { $line } : { $doubt } Si vous appliquez ce fichier, je le prends tel quel.
settings-file-more-as-typed = Le fichier contient encore { $count } noms de ce genre, pris eux aussi tels quels.
settings-file-left-out = La ligne { $line } est ignorée, car ce serveur n'a pas de { $name }.
settings-import-nothing = Importer ce fichier ne changerait rien.
settings-import-heading = Ce que ferait l'import de ce fichier
settings-import-settings = Réglages à modifier : { $count }
settings-import-roles = Rôles à créer : { $count }
settings-import-rules = Règles à ajouter : { $count }
settings-import-removed = Règles à supprimer : { $count }
settings-import-staying = Absents du fichier, et conservés : { $count }
settings-import-use-replace = Ce serveur contient plus que le fichier. Pour qu'il y corresponde, importez-le avec `replace:True`.
settings-import-stopped = Aucune règle ni aucun réglage n'a changé, et je réutiliserai les rôles déjà créés.
settings-imported = Import terminé. Rôles créés : { $roles }. Règles ajoutées : { $rules }. Réglages modifiés : { $settings }.
settings-imported-removed = Règles supprimées : { $count }.
api-off = L'API de ce bot est désactivée. La personne qui l'héberge peut activer `api.enabled`.
api-needs-intent = L'API doit savoir qui a quitté le serveur, ce que Discord ne me dit pas. { turn-intent-on }
api-needs-name = Donnez un nom à la clé, par exemple celui de l'application qui l'utilisera.
api-too-many = Un serveur peut avoir { $limit } clés. Révoquez-en d'abord une avec `/api revoke`.
api-name-taken = Une clé s'appelle déjà { $name }. Choisissez un autre nom, ou révoquez-la avec `/api revoke`.
api-key-made = Voici la clé **{ $name }**. Copiez-la maintenant : je ne pourrai plus l'afficher. Quiconque la détient peut lire ce que `/whois` montre ici, et les membres en sont informés avant d'afficher un personnage. Elle prend fin si vous partez, supprimez vos données, ou perdez « Gérer le serveur » ou « Exclure temporairement des membres ».
api-address = Les routes sont décrites à <{ $url }>.
api-keys = { $count ->
        [0] Ce serveur n'a aucune clé d'API. `/api create` en crée une.
        [one] **{ $count } clé d'API**
       *[other] **{ $count } clés d'API**
    }
api-key = - **{ $name }** · créée par { $by } { $when } · { $used }
api-used = dernière utilisation { $when }
api-never-used = jamais utilisée
api-no-such-key = Aucune clé ne s'appelle { $name }. `/api list` les affiche.
api-key-revoked = La clé **{ $name }** ne fonctionne plus.
column-member = Membre Discord
column-character = Lien du personnage
column-name = Nom
column-world = Monde
column-company = Compagnie
column-rank = Rang
column-proof = Preuve
column-blocked = Bloqué
column-reason = Raison
column-time = Heure (UTC)
column-event = Événement
column-details = Détails
cell-yes = oui
column-line = Ligne
column-cause = Cause

## /whois and /block

member-or-character = Indiquez soit `member:`, soit `character:`.
discord-id = Ce nombre est trop long pour un ID Lodestone. Si c'est un ID Discord, indiquez-le dans `member:`.
press-one = Duquel s'agit-il ?
give-the-id = Relancez la commande avec l'ID du personnage voulu.
whois-none = { $member } n'a aucun personnage sur ce serveur.
whois-heading = { $count ->
        [one] { $member } a { $count } personnage ici :
       *[other] { $member } a { $count } personnages ici :
    }
whois-main = ⭐ principal
whois-vouched = 🤝 attesté
whois-blocked = ⛔ bloqué
whois-member-blocked = ⛔ Un blocage atteint ce membre : aucun de ses personnages ne donne de rôle.
whois-several = { $count ->
        [one] { $count } personnage correspond sur ce serveur :
       *[other] { $count } personnages correspondent sur ce serveur :
    }
whois-several-more = { $count ->
        [one] - et { $count } autre : ajoutez le monde pour affiner la recherche
       *[other] - et { $count } autres : ajoutez le monde pour affiner la recherche
    }
whois-nobody = Aucun membre de ce serveur n'a vérifié { $typed } ici.
whois-nobody-by-id = Aucun membre de ce serveur n'a vérifié ici le personnage dont l'ID Lodestone est { $id }.
block-needs-id = Indiquez plutôt son ID ou son URL Lodestone.
block-too-many = Un serveur est limité à { $limit } blocages. Levez-en d'abord quelques-uns avec `/block remove`.
block-done = { $count ->
        [one] Personnage bloqué : { $characters }. Il ne donne plus droit à rien ici, quel que soit le compte.
       *[other] Personnages bloqués : { $characters }. Ils ne donnent plus droit à rien ici, quel que soit le compte.
    }
block-in-advance = -# Aucun membre n'a vérifié ce personnage ici. Si le premier à le faire n'est pas en dessous de vous dans la hiérarchie, je lèverai le blocage et le consignerai dans le journal.
block-already = { $count ->
        [one] Le personnage { $characters } est déjà bloqué.
       *[other] Les personnages { $characters } sont déjà bloqués.
    }
block-lifted = { $count ->
        [one] Personnage débloqué : { $characters }. Il peut de nouveau donner droit à des rôles ici.
       *[other] Personnages débloqués : { $characters }. Ils peuvent de nouveau donner droit à des rôles ici.
    }
block-not-blocked = { $count ->
        [one] Le personnage { $characters } n'est pas bloqué.
       *[other] Les personnages { $characters } ne sont pas bloqués.
    } `/block list` montre ceux qui le sont.
block-list = { $count ->
        [0] Aucun personnage n'est bloqué ici.
        [one] **{ $count } personnage bloqué ici**
       *[other] **{ $count } personnages bloqués ici**
    }
block-entry = bloqué { $when }
block-entry-by = bloqué { $when } par { $by }
block-entry-by-ban = bloqué { $when } à la suite d'un bannissement
block-entry-now = { $first }, maintenant { $member }
block-new-reason = Votre raison a remplacé l'ancienne.
block-outlasts-ban = C'était dû à un bannissement, et cela restera désormais s'il est levé.
block-reaches = -# Ici, un blocage vise le membre : quiconque l'affiche ou l'a affiché, et se trouve en dessous de vous, n'obtient rien avec aucun personnage.
block-others = Cela concerne aussi { $members }, qui affiche maintenant un tel personnage ici.
block-passed-on = Je n'ai pas bloqué { $character }, que { $member } a prouvé depuis.
block-misses-vouched = -# Ce personnage est seulement attesté : son membre peut encore obtenir des rôles avec un autre. `/block add` avec `member:` l'en empêche aussi.
whois-earlier = Auparavant
whois-until = vu pour la dernière fois { $when }
whois-copy = Selon { $provider }, { $when }. Un transfert plus récent peut manquer.
history-heading = { $count ->
        [one] Historique du dernier jour
       *[other] Historique des { $count } derniers jours
    }
history-empty = Rien n'est consigné. L'historique commence à son activation.
history-no-such-name = L'historique n'a aucun personnage nommé { $typed }. Vérifiez l'orthographe, ou donnez son ID ou son URL Lodestone.
history-is-off = Ce serveur ne garde pas d'historique. Une personne ayant **Gérer le serveur** peut l'activer avec `/settings history`.
history-file-cut = Le fichier ne contient que les { $count } dernières lignes, car Discord n'en accepte pas de plus gros. Demandez un membre ou un personnage pour remonter plus loin.

## /roles

mapped = { $who } reçoivent { $role }.
mapped-already = { $who } reçoivent déjà { $role }.
mapped-in-place-of = Cela remplace { $rules }.
mapped-also-by = { $role } est aussi donné pour : { $rules }.
mapped-company-size = { $count ->
        [one] [{ $company }](<{ $url }>) compte { $count } membre sur le Lodestone.
       *[other] [{ $company }](<{ $url }>) compte { $count } membres sur le Lodestone.
    }
mapped-guest-without-company = ⚠️ Aucune règle ne cite encore de compagnie : cela concerne donc tous les membres vérifiés. Ajoutez-en une avec `/roles company`.
mapped-includes-present = Cela vaut aussi pour ceux qui sont déjà là.
mapped-without-intent = ⚠️ Discord ne me montre pas les membres et ne me signale pas les arrivées : seuls ceux qui retirent un personnage recevront donc ce rôle. { turn-intent-on }
map-strict-would-take = { $count ->
        [one] ⚠️ En mode strict, cela retirerait aussi { $role } à **{ $count } membre** qui ne répond pas à sa règle.
       *[other] ⚠️ En mode strict, cela retirerait aussi { $role } à **{ $count } membres** qui ne répondent pas à sa règle.
    }
ask-for-both = ⚠️ Le rôle { $role } irait à tous les membres, vérifiés ou non : il ne permettrait donc pas de restreindre l'accès à un salon. { $count ->
        [0] Aucun membre actuel ne le recevrait, mais les nouveaux arrivants, si.
        [one] **{ $count } membre** le recevrait dès maintenant.
       *[other] **{ $count } membres** le recevraient dès maintenant.
    }
ask-called-verified = ⚠️ Cela donne { $role } à tous les membres **non** vérifiés. Vouliez-vous utiliser `/roles verified` ? { $count ->
        [0] Aucun membre actuel ne recevrait ce rôle, mais les nouveaux arrivants, si.
        [one] **{ $count } membre** recevrait ce rôle dès maintenant.
       *[other] **{ $count } membres** recevraient ce rôle dès maintenant.
    }
ask-losses = { $count ->
        [0] Personne ne perdrait de rôle.
        [one] ⚠️ **{ $count } membre perdrait des rôles :** { $roles }
       *[other] ⚠️ **{ $count } membres perdraient des rôles :** { $roles }
    }
ask-losses-role = { $role } ({ $count })
ask-awaiting-a-read = { $count ->
        [one] ⚠️ **{ $count } membre** garde un rôle le temps que je lise ses pages Lodestone, et le perd si elles ne montrent pas qu'il y a droit.
       *[other] ⚠️ **{ $count } membres** gardent un rôle le temps que je lise leurs pages Lodestone, et le perdent si elles ne montrent pas qu'ils y ont droit.
    }
ask-shorter-history = { $count ->
        [0] ⚠️ Cela supprime aussitôt tout l'historique, définitivement.
       *[other] ⚠️ L'historique raccourcit, ce qui supprime aussitôt ses lignes les plus anciennes.
    }
ask-shorter-history-frees-alts = ⚠️ Un membre qui a masqué un personnage bloqué avant cela obtient de nouveau des rôles avec les autres.
ask-long-work = { $count ->
        [one] ⏳ Cela concerne { $count } membre et prend **{ $time }**, au rythme permis par Discord.
       *[other] ⏳ Cela concerne { $count } membres et prend **{ $time }**, au rythme permis par Discord.
    } Pendant ce temps, les nouvelles vérifications sont prioritaires.
ask-unseen-nicknames = ⚠️ Cela remplace tout pseudo choisi par un membre vérifié. Discord ne me montre pas les membres, donc je ne peux pas les compter.
ask-chosen-nicknames = { $count ->
        [one] ⚠️ Cela remplace **{ $count } pseudo** choisi par un membre.
       *[other] ⚠️ Cela remplace **{ $count } pseudos** choisis par des membres.
    }
ask-reuses-outsiders-role = ⚠️ { $role } est le rôle des personnes extérieures sur ce serveur, et { $who } le recevraient aussi. Si ce n'est pas voulu, annulez et renommez d'abord ce rôle.
ask-staff-role = ⚠️ { $role } a des permissions de modération, comme bannir, expulser ou supprimer, et tous { $who } les recevraient. Une attestation ne donne jamais un tel rôle.
unproved-power = { $role } a des pouvoirs sur le serveur, et est détenu sans personnage prouvé par { $members }. Une rétrogradation en jeu ne le leur retirera donc pas, et en mode strict ils le perdent. Demandez-leur de lancer `/verify`.
map-expired = Cette question a expiré. Relancez la commande.
map-too-many = Un serveur est limité à { $limit } règles. Supprimez-en d'abord quelques-unes avec `/roles remove`.
map-not-a-name = { $typed } ne peut être ni un monde ni un centre de données : indiquez un seul nom, de 32 lettres ou chiffres au maximum. { pick-a-suggestion }
map-is-world = C'est un monde : utilisez `/roles world`.
map-is-datacenter = C'est un centre de données : utilisez `/roles datacenter`.
map-use-as-typed = S'il vient d'être ajouté au jeu, je peux utiliser ce nom tel quel.
map-one-doubt-only = Je n'accepte qu'un seul nom inconnu par règle. Revoyez l'orthographe, puis relancez la commande.
map-exempt-role = { $role } est le rôle de sanction. Choisissez-en un autre, ou changez de rôle de sanction avec `/settings exempt`.
deleted-role = un rôle supprimé
rules-heading = { $count ->
        [0] Aucune règle pour l'instant. Créez les premières avec `/setup`.
        [one] **{ $count } règle**
       *[other] **{ $count } règles**
    }
rules-broken = ⚠️ ne peut pas être donné
rules-optional = (facultatif)
rules-off-by-default = (facultatif, désactivé par défaut)
optional-on = { $role } est facultatif.
optional-on-effect = Ceux qui y ont droit l'ont jusqu'à ce qu'ils le refusent avec `/myroles`.
optional-awaits-rule = Ajoutez maintenant sa règle avec `/roles rule`. Ceux qui le méritent pourront le prendre avec `/myroles`.
optional-off-by-default = Ceux qui le méritent peuvent le prendre avec `/myroles`, et ceux qui l'ont déjà le gardent.
optional-off = { $role } n'est pas facultatif.
optional-off-effect = Tous ceux qui y ont droit le reçoivent, même ceux qui l'avaient refusé.
optional-needs-rule = Aucune règle ne donne { $role } : il n'y a rien à refuser. Ajoutez d'abord une règle.
optional-is-door = { $role } ne peut pas être facultatif : les rôles des vérifiés, des non vérifiés et d'accès décident qui entre. `/settings access` permet de changer le rôle d'accès.
access-is-optional = { $role } est facultatif, et ne peut donc pas être le rôle d'accès. Désactivez d'abord cela avec `/roles optional`.
my-roles-heading = Vos rôles facultatifs
my-roles-choose = Cochez ceux que vous voulez. Un rôle refusé ne revient pas, même si vous partez puis revenez.
my-roles-none-earned = Vous n'avez droit pour l'instant à aucun rôle facultatif de ce serveur. `/characters` indique lesquels de vos personnages comptent ici.
my-roles-none-optional = Ce serveur n'a aucun rôle facultatif. Ses admins peuvent en désigner un avec `/roles optional`.
my-roles-changed = Les rôles proposés ont changé : je n'ai rien enregistré. Choisissez à nouveau.
menu-my-roles = Aucun rôle facultatif
profiles-on = Les membres peuvent maintenant voir les cartes des autres avec `/profile`, une fois que leur propriétaire les a ouvertes ici.
profiles-off = Les membres ne peuvent pas consulter les cartes des autres. Chacun peut toujours voir et publier la sienne.
card-jobs = Meilleurs jobs
card-level = Niveau { $level } : { $jobs }
card-clears = Victoires
card-proved = Vérifié auprès de { $providers }
card-vouched = Attesté par le staff de ce serveur
card-is-closed = Les autres membres ne peuvent pas consulter cette carte. `/profile` avec `post:True` la publie dans un salon.
card-is-open = Tous les membres de ce serveur peuvent voir cette carte avec `/profile`.
card-other-is-open = Les autres membres voient votre carte de { $character }, et non celle-ci.
card-none = { $member } n'a pas de carte ouverte ici.
card-profiles-off = Ce serveur ne permet pas de consulter les cartes des autres. Ses admins peuvent l'autoriser avec `/settings profiles`.
card-not-shown = Aucun personnage de ce nom ne compte pour vous sur ce serveur. `/characters` affiche ceux qui comptent.
card-only-own = `post:` et `character:` sont pour votre propre carte. Omettez-les pour voir celle d'un autre membre.
card-may-not-post = Vous ne pouvez pas écrire ici, je n'y publie donc pas votre carte. Essayez un salon où vous le pouvez.
card-cannot-post = Discord ne me laisse pas publier ici. Essayez un autre salon, ou demandez à un admin de m'y donner « Voir le salon » et « Envoyer des messages ».
card-cooling-down = Vous venez de publier une carte. Vous pourrez recommencer { $when }.
card-posted = J'ai publié votre carte de { $character } dans ce salon.
button-open-card = Ouvrir cette carte aux membres
button-close-card = Fermer ma carte
rules-no-such-rule = { $typed } ne désigne aucune règle, ou en désigne plusieurs. { pick-a-suggestion }
rules-removed = { $count ->
        [one] J'ai supprimé la règle { $rules }.
       *[other] J'ai supprimé { $count } règles : { $rules }.
    }
rules-removed-effect = { $count ->
        [one] Les membres qui n'y avaient droit qu'à ce titre perdent le rôle, peu importe qui le leur a donné.
       *[other] Les membres qui n'y avaient droit qu'à ce titre perdent ces rôles. Les rôles eux-mêmes restent, et vous pouvez les supprimer dans Paramètres du serveur > Rôles.
    }
rules-removed-unverified = Je ne retire le rôle qu'à ceux à qui je l'ai donné. Ceux qui l'avaient avant, ou par quelqu'un d'autre, le gardent. Pour le retirer à tous, supprimez-le dans Paramètres du serveur > Rôles.
rules-ask-to-remove = { $count ->
        [one] Supprimer cette règle ? { $rules }
       *[other] Supprimer ces { $count } règles ? { $rules }
    }
rules-ask-to-replace = Remplacer { $from } par { $to } ?
rules-gap-closed = Pour combler l'écart, j'ai modifié celles-ci : { $rules }.
rules-none-for-role = Aucune règle ne donne { $role }.
rules-rule-or-kind = Indiquez `rule:` pour supprimer une règle, ou `kind:` pour supprimer toutes celles d'un type, par exemple les règles de tous les mondes.
rules-no-such-family = Ce serveur n'a aucune règle de ce type. `/roles list` montre celles qui existent.
rules-removed-already = La suppression a déjà été faite. `/roles list` montre ce qui reste.
preview-heading = { $count ->
        [0] Une synchronisation ne changerait rien.
        [one] **Une synchronisation concernerait { $count } membre**
       *[other] **Une synchronisation concernerait { $count } membres**
    }
preview-gain = { $count } à donner
preview-lose = { $count } à retirer
preview-hindered = { $count } en suspens
preview-nicknames = { $count ->
        [one] { $count } pseudo à modifier
       *[other] { $count } pseudos à modifier
    }
preview-see-explain = `/roles explain` indique pourquoi un rôle est en suspens.
preview-takes = Cela prend { $time }, au rythme permis par Discord.
counting-members = ⏳ Je parcours les membres : { $count } pour l'instant…
sync-takes-so-far = { $count ->
        [one] Je parcours encore la liste des membres. Pour l'instant, { $count } est à mettre à jour. La durée suivra quand je les aurai tous vus.
       *[other] Je parcours encore la liste des membres. Pour l'instant, { $count } sont à mettre à jour. La durée suivra quand je les aurai tous vus.
    }
sync-takes-little = La mise à jour des membres prend { $time }.
sync-takes = { $count ->
        [one] Mettre à jour { $count } membre prend { $time }, au rythme permis par Discord.
       *[other] Mettre à jour { $count } membres prend { $time }, au rythme permis par Discord.
    } Les nouvelles vérifications sont prioritaires.
sync-reading = Synchronisation : lecture de la liste des membres…
sync-progress = { $count ->
        [one] Synchronisation : { $done } sur { $count } membre, encore { $time }…
       *[other] Synchronisation : { $done } sur { $count } membres, encore { $time }…
    }
sync-goes-on = { $count ->
        [one] La synchronisation se poursuit : il reste { $count } membre, soit { $time }.
       *[other] La synchronisation se poursuit : il reste { $count } membres, soit { $time }.
    } `/status` indique où elle en est.
sync-finished = ✅ Synchronisation terminée.
sync-some-held-back = Certains changements sont en attente. `/status` indique pour qui, et pourquoi.
sync-without-intent = Elle n'a porté que sur les membres vérifiés. { turn-intent-on }
explain-not-here = { $member } n'est pas sur ce serveur.
explain-bot = { $member } est un bot, et je ne touche pas aux bots.
release-nothing = Ce n'est plus retenu. `/roles explain` montre ce qui l'est.
release-ask-all = { $count ->
        [one] **Rendre les rôles retenus à { $count } membre ?** Cela met aussi fin à une mise en sourdine : { $members }
       *[other] **Rendre les rôles retenus à { $count } membres ?** Cela met aussi fin aux mises en sourdine : { $members }
    }
explain-no-character = { $member } n'a aucun personnage qui compte ici.
explain-main-only = { $member } : seul compte son personnage principal, { $character }.
explain-characters = { $member } a vérifié { $characters } sur ce serveur.
explain-blocked = Sous le coup d'un blocage : { $characters }.
explain-own = Détenus ou dus
explain-lacking = Manquants
explain-has = ✅ { $role } : attribué selon sa règle ({ $rule })
explain-owed = ⏳ { $role } : dû selon sa règle ({ $rule }), mais pas encore attribué
explain-earned-hindered = ⚠️ { $role } : dû selon sa règle ({ $rule }). { $hindrance }
explain-leaving = ⏳ { $role } : va être retiré. { $reason }.
explain-leaving-hindered = ⚠️ { $role } : devrait être retiré. { $reason }. { $hindrance }
explain-unknown-held = ❔ { $role } ({ $rules }) : conservé pour l'instant. { $cause }
explain-unknown = ❔ { $role } ({ $rules }) : non attribué pour l'instant. { $cause }
explain-from-others = ➖ { $role } ({ $rules }) : attribué par quelqu'un d'autre, donc je n'y touche pas. { $cause }
explain-lacks = ▫️ { $role } ({ $rules }) : non attribué. { $cause }
explain-lacks-no-rule = ▫️ { $role } : non attribué, car aucune règle ne le donne
explain-has-no-rule = ➖ { $role } : attribué, mais pas par moi, car aucune règle ne le donne
explain-rest = { $count ->
        [one] ▫️ { $count } autre rôle non attribué : { $roles }. { $cause }
       *[other] ▫️ { $count } autres rôles non attribués : { $roles }. { $cause }
    }
explain-alike-unknown = ❔ N'a pas pour l'instant : { $roles }. { $cause }
explain-alike-held = ❔ Garde pour l'instant : { $roles }. { $cause }

## Free Companies and the Lodestone

lodestone-off = Cela nécessite le Lodestone, que ce bot ne consulte pas. La personne qui le gère doit définir `lodestone.enabled = true` dans sa configuration, puis le redémarrer.
lodestone-wait = ⏳ Je consulte le Lodestone et j'attends votre réponse { $when }. Je mettrai ce message à jour.
lodestone-throttled = Le Lodestone a demandé au bot de ralentir.
lodestone-maintenance = Le Lodestone est en maintenance.
lodestone-blocked = Le Lodestone refuse les requêtes de la machine qui héberge le bot.
lodestone-unreadable = Le Lodestone a envoyé une page que le bot ne sait pas lire.
lodestone-list-shifted = La liste des membres était incohérente, ce qui arrive quand elle change pendant sa lecture.
lodestone-no-such-company = Aucune compagnie libre n'a cet ID sur le Lodestone.
lodestone-failed = Une requête au Lodestone a échoué : { $cause }.
company-with-rank = { $company }, { $rank }
company-unreadable = Je ne sais pas quelle compagnie libre correspond à { $typed }. Choisissez une suggestion, ou collez le lien de sa page sur le Lodestone.
company-check-link = Ouvrez-y la page de la compagnie, puis collez son lien.
company-try-later = Rien n'a été modifié. Réessayez plus tard.
company-still-reading = Le Lodestone tarde à répondre. Rien n'a été modifié : relancez la commande dans une minute.
company-too-many = Les règles d'un serveur peuvent citer { $limit } compagnies au maximum. Faites de la place avec `/roles remove`.
company-no-such-rank = Personne n'a le rang { $typed } dans **{ $company }**. Voici les rangs que je vois : { $ranks }.
company-rank-as-typed = Le Lodestone ne montre que les rangs occupés par quelqu'un : je peux donc utiliser ce nom tel quel.
company-trust-warning = ⚠️ Le rôle { $role } a la permission **{ $permission }**. Avec cette règle, quiconque peut attribuer ce rang en jeu peut accorder ce pouvoir ici, et il reste acquis tant que le Lodestone n'affiche pas de rétrogradation. Ne l'ajoutez que si vous faites confiance à toutes ces personnes.
rule-needs-condition = Indiquez au moins une condition. Pour tous les membres vérifiés, utilisez `/roles verified`.
rule-rank-needs-company = Un rang est propre à une compagnie : indiquez donc aussi `company:`.
rule-no-such-job = Je ne connais aucun job nommé { $typed }. Choisissez l'une des suggestions.
rule-places-disagree = Aucun personnage ne peut se trouver dans tous ces lieux à la fois. N'indiquez que le plus précis.
create-ranks-need-company = Indiquez `company:` avec le type **Rangs d'une compagnie libre**, et `within:` avec les autres.
alert-gone = La compagnie **{ $company }** a disparu du Lodestone : elle a peut-être été dissoute. Je n'ai retiré aucun rôle pour autant.
alert-rank-renamed = Dans **{ $company }**, le rang **{ $from }** a disparu et tous ceux qui l'avaient ont désormais le rang **{ $to }** : il a peut-être été renommé. Ils gardent leurs rôles en attendant votre décision.
alert-many-left = { $count ->
        [one] De nombreux membres de ce serveur ont quitté **{ $company }** d'un coup, et { $count } personnage manque toujours. Il garde ses rôles en attendant votre décision.
       *[other] { $count } personnages de membres de ce serveur ont quitté **{ $company }** d'un coup. Ils gardent leurs rôles en attendant votre décision.
    }
alert-answered = Cette alerte a déjà été traitée. `/status` montre celles qui restent.
log-rank-renamed = { $by } a remplacé le rang **{ $from }** par **{ $to }** dans les règles pour **{ $company }**.
log-kept-roles-taken = { $by } a confirmé le changement dans **{ $company }**.
refresh-lodestone = Le Lodestone indique { $character }.
refresh-lodestone-company = Le Lodestone indique { $character }, dans la compagnie { $company }.
refresh-lodestone-private = Le Lodestone indique { $character }. Son profil est privé : je ne peux donc lire ni sa compagnie ni ses niveaux. Rendez-le public dans les paramètres de confidentialité du Lodestone, puis relancez la commande.
refresh-lodestone-hidden = Le Lodestone masque le profil du personnage { $character } : je ne peux donc lire ni sa compagnie ni ses niveaux. Rendez-le public dans les paramètres de confidentialité du Lodestone, puis relancez la commande.
refresh-lodestone-not-found = { $character } est introuvable sur le Lodestone. Un nouveau personnage peut mettre un jour à apparaître.
refresh-lodestone-no-answer = Le Lodestone n'a pas répondu pour { $character }. Vos rôles ne changent pas, et je continue d'essayer.
status-lodestone = **Lodestone :** dernière réponse { $when }
status-lodestone-unasked = **Lodestone :** pas encore de réponse
status-lodestone-off = Des règles ou des pseudos de ce serveur dépendent du Lodestone, que ce bot ne consulte pas actuellement : je me fie donc à ce que j'y ai vu en dernier. La personne qui gère ce bot doit définir `lodestone.enabled = true`.
status-lodestone-kept = Personne ne gagne ni ne perd de rôle pour autant.
status-lodestone-resumes = Je réessaierai { $when }.
status-lodestone-move = La personne qui gère le bot devra peut-être changer d'hébergeur.
status-company = { $count ->
        [one] **{ $company } :** { $count } membre, liste lue { $when }
       *[other] **{ $company } :** { $count } membres, liste lue { $when }
    }
status-company-unread = La dernière fois, je n'ai pas pu lire la liste des membres de la compagnie **{ $company }**.
status-company-unconfirmed = { $count ->
        [one] { $count } personnage n'est plus sur la liste de **{ $company }**, et ne garde ses rôles que parce que son profil n'est pas public : { $members }. S'il est parti, le bouton les retire.
       *[other] { $count } personnages ne sont plus sur la liste de **{ $company }**, et ne gardent leurs rôles que parce que leur profil n'est pas public : { $members }. S'ils sont partis, le bouton les retire.
    }

## /setup

setup-state = **Configuration actuelle du serveur**
setup-state-rules = { $count ->
        [one] - { $count } règle : { $rules }
       *[other] - { $count } règles : { $rules }
    }
setup-state-panel = - Un bouton Vérifier dans { $channels }
setup-state-log = - Un journal dans { $channel }
setup-ask-kind = **À qui s'adresse ce serveur ?** Je vous proposerai des rôles adaptés, et je vous montrerai tout avant de changer quoi que ce soit. Ce qui existe déjà est conservé.
setup-ask-datacenter = **Quel centre de données ?** Vous pourrez ensuite vous limiter à un seul monde.
setup-ask-world = **Tout { $datacenter }, ou un seul de ses mondes ?**
setup-preview = **Voici ce que je vais faire** Ajustez avec les menus, ou appuyez sur **Appliquer**.
setup-roles = Rôles
setup-channels = Salons
setup-make-role = - Créer le rôle **{ $name }** pour { $who }
setup-use-role = - Utiliser le rôle existant { $role } pour { $who }
setup-keep-role = - Garder { $role } pour { $who }
setup-post-panel = - Publier un bouton Vérifier dans { $channel }. Les nouveaux arrivants doivent pouvoir voir ce salon.
setup-keep-panel = - Garder le bouton Vérifier dans { $channel }
setup-no-panel = - Ne pas publier de bouton Vérifier, sauf si vous choisissez un salon pour cela
setup-start-log = - Tenir un journal des vérifications et des problèmes dans { $channel }. Les personnages des membres y sont nommés : réservez ce salon au staff.
setup-keep-log = - Garder le journal dans { $channel }
setup-no-log = - Ne pas tenir de journal, sauf si vous choisissez un salon du staff pour cela
setup-access = - En cas d'affluence, donner d'abord le rôle prévu pour { $who }, car il ouvre vos salons
setup-no-guest = - N'ajouter aucune règle pour les invités, car { $role } sert à autre chose ici. `/roles guest` permet de choisir un autre rôle.
setup-other-language = -# Langue des nouveaux rôles et du bouton : { $name }. Pour en changer, lancez d'abord `/settings language`.
changed-meanwhile = Les rôles ou les règles du serveur ont changé entre-temps : je n'ai donc rien enregistré.
setup-done = ✅ **Ce serveur est configuré**
setup-role = - { $role } : pour { $who }
setup-gate-heading = Pour leur réserver un salon
setup-gate = Ouvrez Modifier le salon > Permissions, activez **Salon privé**, puis ajoutez uniquement le rôle qui doit le voir : { $roles }. Sur une catégorie, ce réglage s'applique aux salons synchronisés avec elle.
setup-try-heading = Faites un essai
setup-gate-panel = Laissez { $channel } ouvert à tous, pour que les nouveaux arrivants trouvent le bouton.
setup-gate-no-panel = Laissez un salon ouvert à tous, et lancez-y `/panel` pour publier un bouton Vérifier.
setup-try = Vérifiez l'un de vos personnages. `/status` détecte les problèmes, et `/roles create` ajoute un rôle par région, centre de données, monde, rang ou victoire.
menu-verified-role = Utiliser un rôle existant pour les membres vérifiés
menu-home-role = Utiliser un rôle existant pour : { $rule }
menu-panel-channel = Choisir le salon du bouton Vérifier
menu-log-channel = Choisir un salon du staff pour le journal
form-company = Votre compagnie libre
    .label = Lien de sa page sur le Lodestone
    .example = https://fr.finalfantasyxiv.com/lodestone/freecompany/…
role-verified = Vérifié
role-guest = Invité

## /roles create

create-busy = Je suis déjà en train de créer des rôles sur ce serveur. Dans trente secondes, `/roles list` les affichera ; s'il en manque, réessayez.
create-unknown-area = Je ne connais ni région ni centre de données du nom de { $typed }.
create-no-room = { $needed ->
        [one] Il faut { $needed } nouveau rôle, mais la limite de { $limit } fixée par Discord laisse de la place pour { $room }.
       *[other] Il faut { $needed } nouveaux rôles, mais la limite de { $limit } fixée par Discord laisse de la place pour { $room }.
    } { $excess ->
        [one] Supprimez { $excess } rôle, ou réduisez la sélection avec `within:`.
       *[other] Supprimez { $excess } rôles, ou réduisez la sélection avec `within:`.
    } Rien n'a été créé.
create-nothing = Il n'y a rien à créer.
create-heading = { $count ->
        [one] **Je vais créer { $count } rôle et en associer { $mapped } à une règle.**
       *[other] **Je vais créer { $count } rôles et en associer { $mapped } à une règle.**
    }
create-new = À créer : { $roles }
create-reused = À réutiliser : { $roles }
create-already-mapped = Rôles déjà associés : { $count }
create-skipped = ⚠️ Ignoré : { $why }
create-working = { $count ->
        [0] Un instant…
        [one] Création de { $count } rôle…
       *[other] Création de { $count } rôles…
    }
create-done = { $count ->
        [one] J'ai créé { $count } rôle et j'en ai associé { $mapped } à une règle.
       *[other] J'ai créé { $count } rôles et j'en ai associé { $mapped } à une règle.
    }
create-next = Les membres vérifiés les reçoivent dès maintenant. `/setup` ajoute un rôle Vérifié et un bouton Vérifier, et explique comment réserver des salons aux membres.
create-interrupted = L'opération a été interrompue alors qu'il en restait { $left } à créer. Relancez la commande dans un instant.
create-rate-limited = Discord limite le nombre de rôles que je peux créer, et a interrompu l'opération alors qu'il en restait { $left }. Relancez la commande { $when }.
create-stopped = Discord a interrompu l'opération alors qu'il en restait { $left } à créer.
create-fix-role-limit = Le serveur a atteint sa limite de rôles : supprimez-en quelques-uns, puis relancez la commande.
create-fix-2fa = Ce serveur exige l'A2F : demandez au propriétaire du bot de l'activer, puis relancez la commande.
create-fix-permission = Assurez-vous que j'ai la permission **Gérer les rôles**, puis relancez la commande.
create-fix-wait = Patientez un peu, puis relancez la commande.

## /panel and /settings

panel = **Vérifiez votre personnage Final Fantasy XIV**
    Appuyez sur **Vérifier** pour prouver qu'un personnage est à vous et recevoir ici les rôles correspondants. Ce serveur ne voit que les personnages que vous choisissez.
panel-posted = Le panneau est publié.
panel-posted-no-rules = Le panneau est publié. Aucune règle ne donne encore de rôle : créez les premières avec `/setup`.
cannot-post = Je ne peux pas écrire dans { $channel }. Donnez-moi les permissions **Voir le salon** et **Envoyer des messages** dans ce salon, puis réessayez.
cannot-post-in-thread = Je ne peux pas écrire dans { $thread }. Donnez-moi les permissions **Voir le salon** et **Envoyer des messages dans les fils** dans { $parent }, puis réessayez. Si le fil est verrouillé, déverrouillez-le ; s'il est privé, mentionnez-moi dedans.
template-too-long = Un modèle est limité à { $limit } caractères.
template-unbalanced = Ce modèle contient une accolade `{"{"}` ou `{"}"}` isolée.
template-unknown = Il n'existe pas de variable nommée { $typed }.
template-no-placeholder = Tout le monde aurait alors le même pseudo.
template-placeholders = Utilisez { $placeholders }.
cannot-rename = Je ne peux pas modifier les pseudos : il me manque la permission **Gérer les pseudos**. Dans Paramètres du serveur > Rôles, activez-la pour **{ $bot }**.
nickname-off = Les pseudos automatiques sont désactivés.
nickname-off-effect = Ceux que j'avais modifiés redeviennent comme avant, sauf pour les membres désormais placés au-dessus de moi.
setting-saved = Le paramètre est enregistré.
nickname-on = Les membres vérifiés auront un pseudo du type **{ $sample }**. Discord ne me permet de renommer ni le propriétaire ni les membres placés au-dessus de moi.
nickname-keeps-chosen = Je ne touche pas aux pseudos que les membres choisissent, même plus tard. `replace_chosen:True` change cela.
nickname-needs-company = Le rang et le sigle ne sont renseignés que pour les membres d'une compagnie citée dans une règle. Ajoutez-en une avec `/roles company`.
count-main = Les règles ne tiennent compte que du personnage principal de chaque membre.
count-all = Les règles tiennent compte de tous les personnages qu'un membre a ici.
exempt-on = Les membres qui ont { $role } ne reçoivent rien de nouveau tant que ce rôle ne leur est pas retiré.
exempt-off = Aucun rôle de sanction n'est défini.
bad-exempt-role = Presque plus personne ne recevrait de rôles. Choisissez un rôle de sanction (mute, prison) qu'aucune règle ne donne.
access-on = { $role } ouvre ce serveur. Quand beaucoup de membres se vérifient en même temps, tous ceux qui y ont droit le reçoivent avant que les autres rôles ne soient donnés.
access-off = Quand beaucoup de membres se vérifient en même temps, le rôle des membres vérifiés passe en premier.
access-needs-rule = Aucune règle ne donne { $role }. Ajoutez-en d'abord une avec `/roles rule`, ou choisissez un autre rôle.
log-on = Je tiendrai le journal dans { $channel }. Les personnages des membres y sont nommés : réservez ce salon au staff.
log-off = Le journal est désactivé.
log-busy = Il me reste des lignes à publier dans le salon actuel du journal. Merci de réessayer dans une minute.
welcome = Bienvenue, { $member } !
welcome-on = Je publierai ceci dans { $channel } quand un membre obtient l'accès pour la première fois en se vérifiant. Lui seul est notifié.
welcome-placeholder = `{"{"}member{"}"}` mentionne le membre.
welcome-needs-channel = Indiquez aussi `channel:`. Pour désactiver l'accueil, omettez les deux.
welcome-off = Je n'accueille personne.
welcome-is-told = Les membres sont prévenus qu'il parle de leur personnage.
strict-preview = Le mode strict retire les rôles associés à une règle à tous ceux qui n'y ont pas droit, même si c'est un modérateur qui les a donnés. { $count ->
        [0] Personne ne perdrait de rôle pour l'instant.
        [one] **{ $count } membre perdrait des rôles dès maintenant :**
       *[other] **{ $count } membres perdraient des rôles dès maintenant :**
    }
strict-preview-role = { $count ->
        [one] - { $role } : { $count } membre
       *[other] - { $role } : { $count } membres
    }
strict-on = Le mode strict est activé.
strict-on-effect = Je retire les rôles associés à une règle à tous ceux qui n'y ont pas droit.
strict-off = Le mode strict est désactivé. Je ne retire que les rôles que j'ai donnés, ou ceux auxquels un membre avait droit grâce à un personnage.
cannot-see-bans = Discord ne me signale les bannissements que si j'ai la permission **Voir les logs du serveur**. Dans Paramètres du serveur > Rôles, activez-la pour **{ $bot }**.
bans-on = Un bannissement bloque désormais les personnages que le membre avait vérifiés ici. Le lever lève aussi ces blocages.
bans-off = Bannir un membre ne bloque aucun personnage.
bans-without-history = Ce serveur ne garde pas d'historique : un bannissement manque donc tout personnage que le membre a masqué ou délié juste avant.
history-on = { $count ->
        [one] Je garde désormais les lignes du journal de ce serveur { $count } jour, et tout ce qui est plus ancien est supprimé. Les modérateurs les lisent avec `/history`, et les membres sont prévenus avant d'afficher un personnage.
       *[other] Je garde désormais les lignes du journal de ce serveur { $count } jours, et tout ce qui est plus ancien est supprimé. Les modérateurs les lisent avec `/history`, et les membres sont prévenus avant d'afficher un personnage.
    }
history-off = Ce serveur ne garde pas d'historique, et tout ce qu'il contenait est supprimé.
setting-days = { $count ->
        [one] { $count } jour
       *[other] { $count } jours
    }
reach-character = Un blocage ne vise que son propre personnage.
reach-member = Un membre qui affiche ici un personnage bloqué, ou l'a fait d'après l'historique, n'obtient rien avec aucun autre, s'il se trouve en dessous de l'auteur du blocage.
reach-without-history = Ce serveur ne garde pas d'historique : il leur suffit donc de masquer le personnage bloqué.
reach-ask = ⚠️ **Jusqu'à { $count } membres perdraient leurs rôles**, pour avoir affiché un personnage bloqué : { $members }
setup-history = Avec un historique, les modérateurs retrouvent ce qui est arrivé à un membre, et un bannissement bloque aussi ce qui vient d'être masqué. Les membres en sont informés.
setup-bans-heading = Bannissements
setup-bans = Ici, un membre banni peut revenir avec un nouveau compte et le même personnage, à moins que les bannissements ne bloquent les personnages.
fast-explanation = **Le mode rapide va deux à trois fois plus vite en cas d'affluence, au prix d'un léger risque.**
    Discord me laisse modifier environ un rôle par seconde ici. Quand cela fait attendre des membres, le mode rapide définit en plus tous les rôles d'un membre en une seule requête, que Discord décompte à part.
    Cette requête remplace toute sa liste de rôles. Si un modérateur ou un autre bot modifie les rôles de ce membre dans la même fraction de seconde, par exemple pour un mute, j'annule sa modification. Je la rétablis ensuite et le consigne dans le journal, en général en moins de dix secondes. Si Discord ne me signale pas la modification, elle reste annulée.
    Je ne procède jamais ainsi pour un membre arrivé depuis moins d'une minute.
fast-on = Le mode rapide est activé. Pour revenir au mode sûr, utilisez `/settings speed mode:safe`.
fast-off = Le mode sûr est activé. Je modifie un seul rôle à la fois, et ne risque donc pas d'annuler la modification de quelqu'un d'autre.
language-chosen = J'utiliserai la langue **{ $name }** pour le journal, les logs du serveur, les panneaux et les nouveaux rôles. Les rôles existants gardent leur nom, et un panneau garde votre propre texte. Chaque membre reçoit mes réponses dans la langue de son Discord.
language-followed = Je suivrai la langue de ce serveur dans Discord (actuellement : **{ $name }**) pour le journal, les logs du serveur, les panneaux et les nouveaux rôles. Chaque membre reçoit mes réponses dans la langue de son Discord.
settings-heading = **Paramètres**
setting-on = activé
setting-off = désactivé
setting-main-only = le principal uniquement
setting-all-characters = tous les personnages
setting-fast = rapide
setting-safe = sûr
setting-verified-role = le rôle des membres vérifiés
setting-server-language = la langue du serveur dans Discord

## /status

status-well = ✅ **Tout va bien ici**
status-only-past = **Les permissions et les règles sont en ordre, mais consultez les signalements ci-dessous.**
status-problems = { $count ->
        [one] **{ $count } problème détecté**
       *[other] **{ $count } problèmes détectés**
    }
status-past = **Ces 7 derniers jours**
status-waiting = { $count ->
        [one] La configuration est en ordre, mais { $count } membre attend un rôle
       *[other] La configuration est en ordre, mais { $count } membres attendent un rôle
    }
status-undecided = - { $members } : { $cause }
status-server = Ce serveur
status-sources = Sources
status-panel-deleted = Le bouton Vérifier a été supprimé : les nouveaux venus risquent de ne pas trouver l'entrée. `/panel` en publie un nouveau.
status-no-rules = Aucune règle ne donne encore de rôle. Créez les premières avec `/setup`.
flaw-covered = { $role } va à tous ceux qui remplissent sa règle « { $wider } » : à côté d'elle, « { $narrower } » n'exclut personne.
flaw-circle = { $roles } se cèdent la place en boucle : qui remplit toutes leurs règles n'en reçoit aucun.
flaw-unless-without-rule = { $role } cède la place à { $other }. Tant que ce dernier n'a pas de règle, celle-ci ne donne et ne retire rien. Donnez-lui-en une, ou choisissez cette règle dans `/roles rule replace:`, ce qui retire ou change son `unless:`.
flaw-access-without-rule = { $role } est le rôle d'accès, et sans règle personne ne peut l'obtenir. Donnez-lui-en une, ou désignez-en un autre avec `/settings access`.
flaw-access-for-unverified = { $role } va à ceux qui ne sont **pas** vérifiés : comme rôle d'accès, il ouvre le serveur aux mauvais membres.
flaw-for-both = { $role } va aux membres vérifiés comme aux autres, et n'écarte donc personne. Retirez l'une de ses règles avec `/roles remove`.
flaw-level-too-high = Une règle de { $role } exige le niveau { $level }, or le plus élevé que je connaisse est { $highest }.
status-exempt-deleted = Le rôle de sanction a été supprimé. Choisissez-en un autre avec `/settings exempt`.
status-no-region = Je ne connais pas la région de { $worlds } : les règles de région n'y donnent et n'y retirent rien. Utilisez `/roles datacenter` en attendant, et demandez à la personne qui gère ce bot de le mettre à jour.
status-timed-out = Un modérateur m'a exclu temporairement : Discord peut refuser mes modifications. Cela prend fin { $when }, et je reprendrai alors de moi-même. Pour y mettre fin tout de suite, levez l'exclusion de **{ $bot }** dans la liste des membres.
status-no-intent = Je ne vois ni la liste des membres ni les arrivées. Les membres qui reviennent doivent lancer `/refresh`, et le rôle des non vérifiés, le mode strict et les aperçus ne fonctionnent pas. { turn-intent-on }
status-no-audit-log = Sans **Voir les logs du serveur**, je ne reconnais que les mises en sourdine et je rends un rôle que l'équipe retire à la main. Activez-la pour **{ $bot }** dans Paramètres du serveur > Rôles.
status-retrying = { $count ->
        [one] Mes modifications échouent du côté de Discord pour { $count } membre.
       *[other] Mes modifications échouent du côté de Discord pour { $count } membres.
    } Je réessaie automatiquement.
status-paused = { $provider } m'a demandé de patienter : les contrôles et `/refresh` reprendront { $when }. Personne ne perd de rôle pour autant. La personne qui gère ce bot peut mettre fin à l'attente avec `aetherpass resume`.
status-hold = { $provider } signale beaucoup trop de révocations : elles sont donc suspendues, et personne ne perd de rôle. Si cela dure, la personne qui gère ce bot devrait lancer `aetherpass revocations list`.
status-hold-expires = { $provider } signale beaucoup trop de révocations : elles sont donc suspendues, et personne ne perd de rôle pour l'instant. Si elles persistent, chaque membre concerné sera averti, puis perdra sa liaison. La personne qui gère ce bot devrait lancer `aetherpass revocations list`.
status-failed = Le dernier contrôle auprès de { $provider } a échoué : { $cause }. Personne ne perd de rôle pour autant. Si cela dure, la personne qui gère ce bot devrait lancer `aetherpass check`.
status-rejected-app = { $provider } rejette ce bot : personne ne peut s'y vérifier. Prévenez la personne qui gère le bot.
status-public-url = Mon adresse web ne répond plus : le lien de `/verify` risque de ne pas s'ouvrir. Prévenez la personne qui gère le bot.
status-rules = **Règles :** { $count }
status-withheld = { $count ->
        [one] **Rôles retenus par l'équipe :** { $count } membre ({ $members })
       *[other] **Rôles retenus par l'équipe :** { $count } membres ({ $members })
    }
status-members = { $count ->
        [0] **Membres vérifiés :** 0
       *[other] **Membres vérifiés :** { $count } ({ $datacenters })
    }
status-new-places = **Absents de ma liste des mondes :** { $names }. Les règles peuvent les nommer, mais je ne les suggère pas et ne crée pas leurs rôles.
status-backlog = { $count ->
        [one] **File d'attente :** { $count } membre, ajouté { $when }. Cela prendra { $time }.
       *[other] **File d'attente :** { $count } membres, le premier ajouté { $when }. Cela prendra { $time }.
    }
status-backlog-growing = { $count ->
        [one] **File d'attente :** { $count } membre, ajouté { $when }. Cela prendra { $time }, et je parcours encore la liste des membres.
       *[other] **File d'attente :** { $count } membres, le premier ajouté { $when }. Cela prendra { $time }, et je parcours encore la liste des membres.
    }
status-backlog-reading = **File d'attente :** lecture de la liste des membres
status-backlog-none = **File d'attente :** vide
status-provider = **{ $provider } :** dernier personnage confirmé { $when }
status-provider-unasked = **{ $provider } :** pas encore de contrôle

## Pages that end a visit. Each has a title, what happened, and what to do next.

page-new-link = Si votre vérification est déjà faite, vous n'avez plus rien à faire : /characters, dans Discord, montre ce qui est lié. Sinon, lancez-y /verify pour obtenir un nouveau lien.
page-same-link = Appuyez de nouveau sur le bouton dans Discord, ou lancez /verify pour obtenir un nouveau lien.
page-home = Des rôles pour votre personnage
    .what = Aetherpass vous donne des rôles Discord selon votre personnage Final Fantasy XIV, une fois que vous avez prouvé qu'il est à vous.
    .next = Lancez /verify sur un serveur qui utilise ce bot.
page-too-large = Cette requête est trop volumineuse
    .what = La requête dépasse 16 Ko : elle n'a donc pas été lue. Rien n'a changé.
    .next = Revenez en arrière et réessayez.
page-head-too-large = Cette requête est trop volumineuse
    .what = Son adresse et ses en-têtes dépassent 32 Ko au total. Rien n'a changé.
    .next = Rouvrez le lien depuis Discord, en navigation privée si le problème persiste.
page-too-slow = Cela a pris trop de temps
    .what = La requête a mis plus de 10 secondes à arriver. Rien n'a changé.
    .next = Revenez en arrière et réessayez.
page-try-again = Une erreur s'est produite
    .what = Le problème vient du bot, pas de vous.
    .next = Actualisez cette page dans un instant pour réessayer.
page-unknown = Ce lien est inconnu
    .what = Il est peut-être ancien, ou n'a pas été copié en entier.
    .next = { page-new-link }
page-expired = Ce lien a expiré
    .what = Les liens sont valables 15 minutes.
    .next = { page-new-link }
page-used = Ce lien a déjà servi
    .what = Chaque lien ne fonctionne qu'une fois. Si c'est vous qui l'avez utilisé, regardez vos rôles dans Discord.
    .next = Lancez /verify pour un autre personnage, ou /characters pour voir les vôtres.
page-cancelled = Rien n'a été lié
    .what = Cette vérification a été annulée. Vos personnages et vos rôles n'ont pas changé.
    .next = Vous pouvez fermer cette page. Lancez /verify dans Discord pour recommencer.
page-closed = Cette page n'est plus disponible
    .what = Elle n'est conservée que 15 minutes. Ce que vous y avez confirmé reste valable.
    .next = { page-new-link }
page-stale-login = Cette connexion ne peut pas aboutir
    .what = Elle a déjà servi, a expiré ou n'a pas commencé ici.
    .next = Si vous avez déjà confirmé, vous n'avez plus rien à faire. Sinon, appuyez de nouveau sur le bouton dans Discord, ou lancez /verify pour obtenir un nouveau lien.
page-refused = Vous n'avez pas donné votre autorisation
    .what = { $provider } n'a rien partagé, et rien n'a été lié.
    .next = Vous avez changé d'avis ? { page-same-link }
page-no-refresh-token = Un accès durable est nécessaire
    .what = Rien n'a été lié. Sans la permission « { $scope } », je ne pourrais plus jamais interroger { $provider } : un transfert de monde ou le retrait de votre autorisation m'échapperait.
    .next = { page-same-link } Laissez toutes les permissions cochées.
page-no-character-scope = Aucun personnage n'a été partagé
    .what = Rien n'a été lié, car { $provider } ne m'a donné accès à aucun personnage.
    .next = { page-same-link } Choisissez un personnage, et laissez toutes les permissions cochées.
page-misconfigured = Ce bot est mal configuré
    .what = { $provider } a rejeté l'enregistrement du bot. Vous n'y êtes pour rien.
    .next = Prévenez la personne qui gère le bot. La commande « aetherpass check » lui indiquera la solution.
page-provider-down = { $provider } ne répond pas
    .what = Rien n'a été lié, et vos rôles actuels ne risquent rien.
    .next = Patientez quelques minutes. { page-same-link }
page-no-character = Aucun personnage vérifié
    .what = { $provider } n'a aucun personnage vérifié à proposer pour votre compte.
    .what-named = Le personnage { $character } n'est pas vérifié sur votre compte { $provider }.
    .what-picker = { $provider } n'a partagé aucun personnage vérifié. Sur sa page d'autorisation, aucun personnage n'est sélectionné au départ, et rien n'est partagé si vous n'en choisissez pas.
    .next = Commencez par ajouter et vérifier votre personnage sur { $provider }. { page-same-link }
    .next-picker = { page-same-link } Choisissez vos personnages avant de donner votre autorisation. Aucun n'est proposé ? Commencez par ajouter et vérifier votre personnage sur { $provider }.
    .link = Ouvrir { $provider }

## The confirm page, and the page after it

page-footer = Ce qui est conservé, et qui le voit
page-confirm = Confirmer
page-cancel = Annuler
page-confirm-heading = { $count ->
        [one] Lier ce personnage ?
       *[other] Lier ces personnages ?
    }
page-nothing-to-link = Rien ne peut être lié ici
page-account = Compte Discord
page-server = Serveur
page-not-your-account = Ce n'est pas votre compte ? Alors quelqu'un vous a envoyé son lien : annulez, puis lancez /verify vous-même.
page-not-returned = Vous avez demandé { $character }, mais choisi un autre personnage sur { $provider }.
page-not-offered = Le formulaire désignait un personnage qui n'était pas proposé : rien n'a changé. Choisissez dans cette liste.
page-cannot-be-linked = Un personnage coché ne peut pas être lié : rien n'a changé. La raison figure sous son nom.
page-none-ticked = Cochez au moins un personnage, ou annulez.
page-main-not-ticked = Votre personnage principal doit faire partie des personnages cochés. Cochez-le, ou choisissez-en un autre.
page-main = Principal
page-keep-main = Garder mon personnage principal actuel sur ce serveur
page-moves = Lié à un autre compte Discord. Si vous confirmez, il passera sur le vôtre, et l'autre compte perdra les rôles associés.
page-outranked = Un autre compte Discord l'a vérifié plus récemment sur { $theirs } : il ne peut donc pas être lié. Refaites d'abord sa vérification sur { $ours }.
page-outranked-by-code = Un autre compte Discord l'a vérifié plus récemment, avec un code placé dans sa présentation sur le Lodestone : il ne peut donc pas être lié. Refaites d'abord sa vérification sur { $ours }.
page-hidden = Masqué sur ce serveur jusqu'ici. Il n'y sera affiché que si vous le cochez.
page-who-sees = Seul ce serveur voit ce que vous cochez. Les personnages non cochés y sont masqués, et ne sont conservés que si vous les aviez déjà liés.
page-earlier = Montrer de nouveau sur ces serveurs
    .text = Ils voyaient ces personnages jusqu'à la fin de la liaison. Décochez ceux qui ne doivent plus les voir.
    .restored = De nouveau visible sur
page-who-sees-too = Ce serveur voit les personnages que vous cochez. Les autres sont masqués ici, et ne sont enregistrés que s'ils étaient déjà liés.
page-member-blocked = La liaison est faite, mais un blocage sur <bdi>{ $server }</bdi> s'applique à votre compte : aucun personnage ne vous y donne de rôle.
page-verified = Vérification réussie
    .title = Vérification réussie
    .reloads = Cette page s'actualise toute seule. Vos rôles arriveront même si vous la fermez.
    .slow = Je n'ai rien de nouveau, et cette page ne s'actualise plus. Vos rôles arriveront même si vous la fermez : regardez dans Discord.
    .not-main = Sur <strong><bdi>{ $server }</bdi></strong>, seul votre personnage principal donne droit à des rôles. Pour en changer, lancez-y /characters.
    .bot-removed = J'ai été retiré de <strong><bdi>{ $server }</bdi></strong> : je ne peux donc pas vous y donner de rôle. Adressez-vous à son staff.
    .no-rule-fits = Le serveur <strong><bdi>{ $server }</bdi></strong> ne prévoit aucun rôle pour ce personnage. Si vous en attendiez un, adressez-vous à son staff. Vous pouvez fermer cette page.
    .no-rules = Le serveur <strong><bdi>{ $server }</bdi></strong> n'est pas encore configuré : vous ne recevez donc aucun rôle pour l'instant. Quand ses admins auront lancé /setup, vous recevrez automatiquement ceux auxquels vous avez droit. Vous pouvez fermer cette page.
    .not-in-server = Vous avez quitté <strong><bdi>{ $server }</bdi></strong> : vous ne recevez donc aucun rôle pour l'instant. Si vous y revenez, vous n'aurez pas à refaire la vérification. Vous pouvez fermer cette page.
    .from-dm = Vos rôles suivront sur chaque serveur qui voit un personnage. Pour un autre serveur, lancez-y /verify. Vous pouvez fermer cette page.
    .locked-out = Vos personnages ne vous donnent pas encore accès à <strong><bdi>{ $server }</bdi></strong>. Son rôle <strong><bdi>{ $role }</bdi></strong> exige : { $asked }. Si un autre de vos personnages convient, lancez-y /verify pour l'ajouter.
page-blocked = Personnage bloqué sur ce serveur
    .title = Personnage bloqué
    .character = Ce personnage est lié à votre compte, mais le serveur <bdi>{ $server }</bdi> l'a bloqué : il n'y donne donc droit à aucun rôle.
    .next = Si vous pensez qu'il s'agit d'une erreur, adressez-vous aux modérateurs du serveur. Vous pouvez fermer cette page.
page-back = Retour au serveur
page-role = Rôles sur <bdi>{ $server }</bdi>
    .held = Attribué
    .coming = En cours d'attribution
    .unseen = Je consulte Discord
    .reading = Je consulte le Lodestone
    .private = Je ne sais pas si vous y avez droit, car votre profil Lodestone n'est pas public. Rendez-le public, puis lancez /refresh dans Discord.
    .alert = Les admins du serveur doivent d'abord répondre à une alerte sur la compagnie libre.
    .undecided = Je ne sais pas encore si vous y avez droit. Si c'est le cas, vous le recevrez automatiquement.
    .screening = Vous le recevrez après avoir accepté le règlement du serveur dans Discord.
    .exempt = Le serveur ne vous donne aucun nouveau rôle pour l'instant. Adressez-vous à son staff.
    .contested = Un autre bot ou un modérateur vous le retire sans cesse : j'ai donc arrêté pour le moment. Adressez-vous au staff du serveur.
    .refused = Discord ne m'a pas permis de le donner. Je réessaie toutes les heures. S'il n'arrive pas, prévenez un admin.
    .above-bot = Je ne peux pas le donner : il est au-dessus de mon propre rôle. Demandez à un admin de placer le mien au-dessus, et vous le recevrez automatiquement.
    .no-permission = Je ne peux pas le donner : il me manque la permission « Gérer les rôles ». Demandez à un admin de l'activer, et vous le recevrez automatiquement.
    .unfit = Je ne peux pas le donner tel qu'il est configuré. Demandez à un admin de lancer /status, qui indique la solution.
    .private-clears = Je ne vois pas vos victoires, car vos hauts faits sont privés. Ouvrez-les sur le Lodestone ou portez le titre d'une victoire, puis lancez /refresh dans Discord.
    .withheld = L'équipe du serveur le retient. Adressez-vous à elle.
    .just-removed = Quelqu'un vient de le retirer. Sauf si l'équipe l'a voulu, il revient dans quelques secondes.

## The privacy page

page-privacy = Confidentialité
page-privacy-stored = Ce qui est conservé
    .text = Votre ID Discord. Pour chaque personnage que vous liez : son nom, son monde, son centre de données, l'adresse de son portrait et son ID Lodestone. Les serveurs où vous l'affichez, et les rôles et le pseudo que le bot vous y a donnés. Votre nom d'utilisateur Discord tel que chacun de ces serveurs l'a vu en dernier, pour son journal et ses listes. La langue dans laquelle vous avez utilisé le bot pour la dernière fois, pour ses messages privés. Si vous modérez un serveur, les blocages que vous avez décidés. La carte que vous avez choisie ou ouverte sur un serveur, et les rôles que vous y avez refusés.
    .provider = Si vous passez par un site de vérification : la clé qui y identifie chaque personnage, et des jetons d'accès chiffrés, qui servent uniquement à demander à ce site si le personnage est toujours à vous, ainsi que son nom et son monde actuels. Votre nom d'utilisateur Discord, pendant environ une heure et demie après <code>/verify</code>, pour que la page de confirmation indique de quel compte il s'agit. Les pages du bot ne déposent aucun cookie, n'exécutent aucun script et chargent les portraits depuis le Lodestone.
    .never = Le bot ne voit jamais votre mot de passe, votre adresse e-mail ni vos messages.
    .roles = Si l'équipe d'un serveur vous retire un rôle, ce fait, afin que le bot ne le rende pas. Pour le savoir, il note les changements de vos rôles pendant dix minutes et, sur un serveur dont il ne peut pas lire les logs, il garde la liste de vos rôles.
page-privacy-lodestone = Ce qui est lu sur le Lodestone
    .profiles = Pour un personnage que vous affichez sur un serveur, le bot lit son profil public et conserve son nom, son monde, l'adresse de son portrait, sa compagnie libre et les niveaux de ses jobs. Ces données sont supprimées quand votre dernière liaison avec ce personnage prend fin. Il en va de même de son titre et de ses hauts faits de combat, lus seulement si un serveur a un rôle pour une victoire. Ils sont conservés si vous les rendez de nouveau privés, et un serveur ne connaît que ceux que ses règles demandent.
    .lists = Pour une compagnie libre citée dans une règle d'un serveur, il lit la liste publique des membres et conserve l'ID Lodestone, le nom, le monde et le rang de chacun d'eux, qu'ils utilisent ce bot ou non. Les modérateurs du serveur peuvent consulter cette liste. Une ligne est supprimée quand le personnage quitte la compagnie, et la liste entière avec la dernière règle qui cite la compagnie.
    .codes = Pour une vérification par code de profil, il lit la présentation du personnage sans rien en conserver. Le code est conservé sous forme hachée pendant 30 minutes. Le staff d'un serveur peut aussi attester qu'un personnage est à vous : cela ne vaut que sur ce serveur, et il suffit d'y lancer <code>/unlink</code> pour retirer l'attestation.
page-privacy-dms = Messages privés
    .text = Le bot peut vous envoyer un message privé au sujet de vos propres personnages et rôles : quand une liaison a pris fin ou va prendre fin, quand une équipe se porte garante pour vous ou cesse de l'être, ou quand il n'a pas pu vous retirer un rôle. Il n'en envoie aucun autre. Si vos messages privés sont fermés, vous lirez la même chose dans sa prochaine réponse.
page-privacy-who = Qui voit ces données
    .text = Un serveur ne voit que les personnages que vous y affichez. Il ne peut savoir ni si vous en avez d'autres, ni sur quels autres serveurs vous les avez vérifiés. La personne qui gère ce bot peut lire sa base de données. Les autres membres ne voient votre carte que si vous la publiez ou l'ouvrez sur ce serveur. Un serveur peut laisser ses autres applications lire ce que voient ses modérateurs, et vous en êtes informé avant d'y afficher un personnage.
page-privacy-history = Ce qu'un serveur retient
    .text = Un serveur peut garder un historique, pendant 365 jours au plus. Vous en êtes informé, ainsi que de sa durée, avant d'y afficher un personnage, mais le serveur peut changer cette durée ensuite. Il contient ce que ce serveur a vu sur le moment : les personnages que vous y avez affichés, masqués ou perdus, leurs nouveaux noms et mondes, les mouvements dans ses compagnies libres, les attestations et les blocages. Ses modérateurs peuvent le lire même après que vous avez masqué un personnage ou quitté le serveur. Il ne contient rien sur les personnages jamais affichés là, sur les autres serveurs, ni sur vos périodes d'absence. Si un serveur en commence un plus tard, la prochaine réponse du bot vous le dit, et d'ici là il ne garde rien si vous partez.
    .blocks = Un blocage conserve le nom du personnage et votre ID Discord tels que ce serveur les connaissait. <code>/privacy export</code> contient tout cela, et <code>/privacy delete</code> retire aussitôt votre nom et votre ID des deux.
page-privacy-how-long = Pendant combien de temps
    .text = Jusqu'à ce que vous déliiez le personnage ou retiriez votre autorisation sur le site de vérification. Le message qui vous explique pourquoi une liaison a pris fin est conservé jusqu'à ce que vous l'ayez vu, 30 jours au maximum, et la fin de cette liaison reste en mémoire jusqu'à la série de contrôles suivante. Une vérification que vous ne terminez pas est supprimée dans un délai d'environ une heure et demie.
    .servers = Quand une liaison est perdue ou expire, la liste des serveurs qui montraient ce personnage est gardée 30 jours, pour qu'une nouvelle vérification les rétablisse. <code>/unlink</code> l'efface. Le fait qu'un serveur vous ait accueilli est gardé jusqu'à la suppression de vos données.
page-privacy-can-do = Ce que vous pouvez faire
    .characters = <code>/characters</code> affiche ou masque un personnage sur un serveur.
    .unlink = <code>/unlink</code> délie un personnage partout.
    .export = <code>/privacy export</code> vous envoie tout ce qui est conservé à votre sujet.
    .delete = <code>/privacy delete</code> retire vos rôles et supprime tout. Si un serveur a bloqué un ID Lodestone, ce blocage reste, avec la raison donnée par son staff et sans votre ID Discord.
page-privacy-consent = Retirer votre autorisation
    .text = Délier un personnage ou supprimer vos données supprime aussi les jetons d'accès correspondants du bot. Vous pouvez également retirer votre autorisation sur le site de vérification : vos rôles sont alors retirés dès que le bot s'en est assuré, à son prochain contrôle ou dix minutes plus tard. Si de nombreuses personnes semblent la retirer en même temps, il attend plus longtemps.
    .on-site = Pour { $provider }, faites-le depuis votre compte sur <a href="{ $url }">son site</a>.
    .unlisted = Pour { $provider }, faites-le à l'adresse <a href="{ $url }">{ $url }</a>. Aucun lien de son site ne mène à cette page, et ce bot n'y figure que pendant les deux heures qui suivent le renouvellement de son jeton. Lancez d'abord <code>/refresh</code>, puis ouvrez la page aussitôt.
    .or-unlink = Sinon, déliez vos personnages : le bot y révoquera ses jetons pour vous.
page-privacy-log = Les messages que le bot a déjà publiés dans le salon du journal d'un serveur appartiennent à ce serveur, et y restent.

## Each command's description, and as attributes those of its options. Discord allows 100 characters.

command-block = Empêcher un personnage de donner droit à des rôles sur ce serveur
command-block-add = Bloquer un personnage, quel que soit le compte qui le vérifie
    .character = Un ID ou une URL Lodestone, ou le nom d'un personnage vérifié ici
    .member = Bloquer tous les personnages que ce membre a ici, ou a eus d'après l'historique
    .reason = La raison, pour le journal et la liste des blocages
command-block-list = Lister les personnages bloqués ici, avec l'auteur et la raison du blocage
command-block-remove = Débloquer un personnage, pour qu'il donne de nouveau droit à des rôles
    .character = Le personnage bloqué
    .member = Débloquer tous les personnages que ce serveur lui connaît
command-characters = Voir vos personnages, choisir le principal, et afficher ou masquer chacun sur ce serveur
command-help = Ce que fait ce bot, en un coup d'œil
command-history = Voir ce qui s'est passé ici, pour un membre, un personnage ou tout le serveur
    .member = Le membre, ou l'ID d'une personne partie
    .character = Un ID ou une URL Lodestone, ou un nom qu'il a porté ici
command-panel = Publier dans ce salon un panneau avec un bouton Vérifier permanent
    .text = Votre propre texte ; tapez \n pour aller à la ligne
command-privacy = Exporter ou supprimer ce que ce bot conserve à votre sujet
command-privacy-delete = Retirer vos rôles sur tous les serveurs et supprimer tout ce qui est conservé à votre sujet
command-privacy-export = Recevoir tout ce qui est conservé à votre sujet, dans un fichier JSON
command-refresh = Contrôler de nouveau vos personnages, par exemple après un transfert de monde
command-roster = Lister qui est lié à quel personnage ici, et comment
    .company = Lister aussi qui manque de cette compagnie libre ; avec show, seulement ses personnages
    .show = Seulement cette partie, par exemple les non vérifiés
command-stats = Afficher combien sont vérifiés, où ils jouent, et comment cela évolue
command-settings-export = Télécharger les règles et les réglages dans un fichier modifiable
command-settings-import = Ajouter les règles et reprendre les réglages d'un tel fichier, après un aperçu
    .file = Un fichier de /settings export
    .replace = Supprimer aussi les règles et rôles facultatifs absents du fichier
command-api = Les clés avec lesquelles d'autres applications lisent qui est vérifié ici
command-api-create = Créer une clé, affichée une seule fois
    .name = À quoi elle sert
command-api-list = Lister les clés, avec leur dernière utilisation
command-api-revoke = Révoquer une clé immédiatement
    .name = La clé
command-vouch = Lier un personnage aux membres qui ne peuvent pas le vérifier, sur ce serveur uniquement
command-vouch-add = Attester qu'un personnage appartient à un membre
    .member = Le membre
    .character = Un lien ou un ID Lodestone, ou un nom et un monde
command-vouch-import = Attester toute une liste venant d'un autre bot ou d'un tableur, après un aperçu
    .file = Un fichier CSV avec un ID Discord et un personnage par ligne
command-vouch-remove = Retirer une attestation
    .member = Le membre
    .character = Le personnage concerné, si ce membre en a plusieurs
command-roles = Choisir quels personnages donnent droit à quels rôles
command-roles-create = Créer et associer les rôles des lieux, des rangs ou des victoires, après un aperçu
    .kind = Le type de rôles à créer
    .within = Se limiter à cette région ou à ce centre de données
    .company = Pour les rangs : la compagnie libre, ou son lien ou ID Lodestone
command-roles-company = Donner un rôle aux membres ayant un personnage dans une compagnie libre, ou l'un de ses rangs
    .company = Choisissez-en une, ou collez son lien ou son ID Lodestone
    .role = Le rôle à donner
    .rank = Uniquement pour ce rang
command-roles-guest = Donner un rôle aux membres vérifiés qui ne sont dans aucune compagnie citée dans une règle
    .role = Le rôle à donner
command-roles-rule = Donner un rôle aux membres dont un même personnage remplit plusieurs conditions à la fois
    .role = Le rôle à donner
    .region = La région du personnage
    .datacenter = Son centre de données
    .world = Son monde d'origine
    .company = Sa compagnie libre : choisissez-en une, ou collez son lien ou son ID Lodestone
    .rank = Son rang dans cette compagnie
    .job = Un job qu'il possède, au niveau requis si vous en indiquez un
    .level = Le niveau minimum dans ce job ou, si aucun n'est indiqué, dans n'importe quel job de combat
    .outside = Inverser la règle : pour les membres vérifiés qui n'ont aucun personnage de ce genre
    .clear = Une victoire qu'il a obtenue, ou plusieurs séparées par des virgules
    .ultimates = Au moins ce nombre de raids fatals terminés
    .unless = Pas tant que le membre remplit les conditions de cet autre rôle
    .replace = Une règle à modifier. Les options omises gardent ses valeurs
command-roles-datacenter = Donner un rôle aux membres ayant un personnage dans un centre de données
    .name = Le centre de données
    .role = Le rôle à donner
command-roles-explain = Expliquer pourquoi un membre a, ou n'a pas, chaque rôle associé à une règle
    .member = Le membre
    .role = Ce rôle seulement
command-roles-list = Lister les règles d'attribution des rôles de ce serveur
    .role = Seulement les règles de ce rôle
command-roles-preview = Montrer ce qu'une synchronisation changerait, sans rien modifier
command-roles-region = Donner un rôle aux membres ayant un personnage dans une région
    .name = La région
    .role = Le rôle à donner
command-roles-remove = Supprimer une règle, ou toutes celles d'un type, et retirer les rôles qu'elles donnaient
    .rule = Une seule règle
    .kind = Ou toutes les règles de ce type, après un aperçu
    .within = Se limiter à cette région ou à ce centre de données
    .company = Pour les rangs : la compagnie libre
command-roles-sync = Synchroniser maintenant les rôles de tous les membres avec les règles
command-roles-unverified = Donner un rôle à tous les membres qui n'ont vérifié aucun personnage ici
    .role = Le rôle à donner
command-roles-verified = Donner un rôle à tous les membres ayant un personnage vérifié
    .role = Le rôle à donner
command-roles-world = Donner un rôle aux membres ayant un personnage sur un monde
    .name = Le monde d'origine
    .role = Le rôle à donner
command-roles-clear = Donner un rôle aux membres dont un personnage a terminé un contenu
    .name = Par exemple UCoB ou BA x10, ou le nom, l'ID ou le lien d'un haut fait
    .role = Le rôle à donner
command-settings = Modifier les paramètres du bot sur ce serveur
command-settings-access = Choisir le rôle qui ouvre le serveur, donné en premier ; laisser vide pour celui des vérifiés
    .role = Le rôle que vos salons exigent
command-settings-bans = Choisir si bannir un membre bloque les personnages qu'il avait vérifiés ici
    .block = Bloquer les personnages d'un membre banni
command-settings-blocks = Choisir si un blocage vise un personnage, ou le membre qui l'a affiché
    .reach = Ce qu'un blocage prive de rôles
command-settings-history = Garder le journal pour les modérateurs ; réduire la durée supprime aussitôt le reste
    .days = Pendant combien de jours ; 0 le désactive
command-settings-characters = Choisir les personnages d'un membre dont les règles tiennent compte
    .count = Les personnages qui donnent droit à des rôles
command-settings-exempt = Définir un rôle de sanction qui empêche d'en recevoir d'autres ; laisser vide pour désactiver
    .role = Le rôle de sanction (mute, prison)
command-settings-language = Choisir la langue du panneau, du journal et des nouveaux rôles ; si vide, celle du serveur
    .language = La langue
command-settings-log = Consigner vérifications, problèmes et actions du staff dans un salon ; laisser vide pour arrêter
    .channel = Un salon que seul le staff peut lire
command-settings-welcome = Accueillir les membres à leur première vérification ; sans salon, cela s'arrête
    .channel = Où publier le message
    .text = Votre texte, avec {"{"}member{"}"} et les variables des pseudos
command-settings-nickname = Renommer les membres d'après leur personnage principal ; laisser le modèle vide pour arrêter
    .template = Un texte avec {"{"}name{"}"}, {"{"}first{"}"}, {"{"}last{"}"}, {"{"}world{"}"}, {"{"}datacenter{"}"}, {"{"}region{"}"}, {"{"}rank{"}"} ou {"{"}tag{"}"}
    .replace_chosen = False laisse les pseudos choisis par les membres
command-settings-show = Afficher les paramètres de ce serveur
command-settings-speed = Choisir entre le mode d'attribution des rôles le plus sûr et un mode plus rapide en cas d'affluence
    .mode = Le mode rapide explique son risque et demande confirmation
command-settings-strict = Retirer les rôles associés à une règle à ceux qui n'y ont pas droit, peu importe qui les a donnés
    .enabled = Avant l'activation, montre qui perdrait quoi et demande confirmation
command-setup = Configurer ce serveur pas à pas : des rôles, un bouton Vérifier et un journal
command-status = Contrôler la configuration de ce serveur et voir comment corriger les problèmes
command-unlink = Délier un de vos personnages de ce bot et retirer ses rôles sur tous les serveurs
    .character = Le personnage à délier
command-verify = Prouver qu'un personnage Final Fantasy XIV est à vous et recevoir les rôles correspondants
    .character = Un personnage : un ID Lodestone, une URL du Lodestone ou Prénom Nom @ Monde
    .all = Demander tous vos personnages ; vous choisirez ensuite lesquels garder
command-whois = Rechercher les personnages d'un membre, ou le membre derrière un personnage
    .member = Le membre
    .character = Un ID Lodestone, une URL du Lodestone ou Prénom Nom @ Monde
command-profile = Afficher la carte de votre personnage, ou celle qu'un autre membre a ouverte
    .member = Un autre membre
    .character = Lequel de vos personnages
    .post = Publier votre carte dans ce salon
command-myroles = Choisir les rôles facultatifs que vous voulez garder
command-roles-optional = Permettre aux membres de refuser un rôle avec /myroles
    .role = Un rôle donné par une règle
    .enabled = False le redonne à tous ceux qui y ont droit
    .default = Désactivé : ceux qui le méritent ne l'ont qu'après l'avoir pris
command-settings-profiles = Choisir si les membres peuvent voir les cartes que les autres ont ouvertes
    .enabled = Laisser les membres voir les cartes ouvertes

## The choices that options offer

choice-north-america = { region-na }
choice-europe = { region-eu }
choice-japan = { region-jp }
choice-oceania = { region-oc }
choice-regions = Régions
choice-datacenters = Centres de données
choice-worlds = Mondes
choice-ranks = Rangs d'une compagnie libre
choice-ultimates = Chaque raid fatal
choice-savage-tiers = Chaque palier sadique
choice-ultimate-counts = Chaque nombre de raids fatals
choice-verified = Personnages vérifiés
choice-unverified = Membres non vérifiés
choice-vouched = Personnages attestés
choice-blocked = Personnages bloqués
choice-unclaimed = Personnages de la compagnie absents
choice-all = Tous
choice-main = Le principal uniquement
choice-safe = sûr
choice-on = activé
choice-off = désactivé
choice-fast = rapide
choice-character = personnage
choice-member = membre
