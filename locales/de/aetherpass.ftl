### All that members and staff read. Each message is a whole sentence, or a name that stands alone.
### Messages that start with `page-` are HTML, and the others are Discord's markdown.

## Names, lists and times

language-name = Deutsch
lodestone-settings-url = https://de.finalfantasyxiv.com/lodestone/my/setting
list-separator = {", "}
list-and = { $first } und { $last }
list-or = { $first } oder { $last }
list-and-more = { $items } und { $rest } mehr
quoted = „{ $text }“
sentence = { $text }.
lodestone-id = Lodestone-ID { $id }
region-na = Nordamerika
region-eu = Europa
region-jp = Japan
region-oc = Ozeanien
permission-administrator = Administrator
permission-manage-server = Server verwalten
permission-manage-roles = Rollen verwalten
permission-manage-nicknames = Nicknames verwalten
permission-moderate-members = Mitglieder moderieren (Mitglieder im Timeout)
time-few-seconds = ein paar Sekunden
time-from = ab { $time }
time-seconds = etwa { $count } Sekunden
time-minutes = { $count ->
        [one] etwa { $count } Minute
       *[other] etwa { $count } Minuten
    }
time-hours = { $count ->
        [one] etwa { $count } Stunde
       *[other] etwa { $count } Stunden
    }
time-days = { $count ->
        [one] etwa { $count } Tag
       *[other] etwa { $count } Tage
    }

## The game's jobs, each with its class if it has one. They can be typed in any language.

job-pld = Paladin
    .class = Gladiator
job-war = Krieger
    .class = Marodeur
job-drk = Dunkelritter
job-gnb = Revolverklinge
job-whm = Weißmagier
    .class = Druide
job-sch = Gelehrter
job-ast = Astrologe
job-sge = Weiser
job-mnk = Mönch
    .class = Faustkämpfer
job-drg = Dragoon
    .class = Pikenier
job-nin = Ninja
    .class = Schurke
job-sam = Samurai
job-rpr = Schnitter
job-vpr = Viper
job-brd = Barde
    .class = Waldläufer
job-mch = Maschinist
job-dnc = Tänzer
job-blm = Schwarzmagier
    .class = Thaumaturg
job-smn = Beschwörer
    .class = Hermetiker
job-rdm = Rotmagier
job-pct = Piktomant
job-blu = Blaumagier
job-bst = Bestienbändiger
job-crp = Zimmerer
job-bsm = Grobschmied
job-arm = Plattner
job-gsm = Goldschmied
job-ltw = Gerber
job-wvr = Weber
job-alc = Alchemist
job-cul = Gourmet
job-min = Minenarbeiter
job-btn = Gärtner
job-fsh = Fischer

## Rules

rule-verified = beliebiger verifizierter Charakter
rule-unverified = kein verifizierter Charakter
rule-guest = Gast der Gesellschaften dieses Servers
who-verified = verifizierte Mitglieder
who-unverified = Mitglieder ohne Charakter auf diesem Server
who-guest = verifizierte Mitglieder, die in keiner Gesellschaft dieses Servers sind
who-in = Mitglieder mit einem Charakter in { $name }
who-on = Mitglieder mit einem Charakter auf { $name }
who-not-in = verifizierte Mitglieder ohne Charakter in { $name }
who-not-on = verifizierte Mitglieder ohne Charakter auf { $name }
who-rank = Mitglieder mit dem Rang { $rank } in { $company }
who-meets = Mitglieder mit einem Charakter, auf den „{ $conditions }“ zutrifft
who-outside = verifizierte Mitglieder ohne einen Charakter, auf den „{ $conditions }“ zutrifft
rule-outside = verifiziert, aber ohne Charakter, für den gilt: { $conditions }
condition-region = Region { $name }
condition-datacenter = Datenzentrum { $name }
condition-world = Welt { $name }
condition-company = Freie Gesellschaft { $company }
condition-rank = Rang { $rank } bei { $company }
condition-level = beliebiger Kampfjob ab Stufe { $level }
condition-clear = { $name } abgeschlossen
condition-ultimates = { $count ->
        [one] mindestens ein Ultimate abgeschlossen
       *[other] mindestens { $count } Ultimates abgeschlossen
    }
achievement-id = Errungenschaft { $id }
role-ultimates = { $count ->
        [one] { $count } Ultimate
       *[other] { $count } Ultimates
    }
who-cleared = Mitglieder, die { $name } abgeschlossen haben
who-ultimates = { $count ->
        [one] Mitglieder, die ein Ultimate abgeschlossen haben
       *[other] Mitglieder, die mindestens { $count } Ultimates abgeschlossen haben
    }
rule-unless = { $rule }, außer bei { $other }
mapped-unless = Wer die Regel von { $other } erfüllt, ist ausgenommen.
mapped-clears-are-private = Errungenschaften sind standardmäßig privat. `/verify` und `/refresh` bitten Mitglieder, sie einmal zu öffnen oder den Titel des Abschlusses zu tragen.
mapped-unless-clears = Errungenschaften sind standardmäßig privat. Ein Mitglied bekommt diese Rolle erst, nachdem es sie einmal geöffnet hat, denn sonst weiß ich nicht, dass ihm der Abschluss fehlt.
rule-unless-needs-rule = `unless:` braucht eine andere Rolle mit eigener Regel, und { $other } ist keine. Lege zuerst deren Regel an.
rule-no-such-clear = Ich kenne keinen Abschluss namens { $typed }.
rule-too-many-clears = Eine Regel kann höchstens { $limit } Abschlüsse verlangen.
rule-how-to-name-a-clear = Wähle einen Vorschlag oder füge die ID der Errungenschaft oder ihren Link von der Lodestone-Seite eines Charakters ein. Ein epischer Raid zählt als Ganzes, nicht nach Etagen.
rule-unknown-achievement = Die Errungenschaft { $id } steht nicht in meiner Tabelle, ist also neu oder vertippt. Ich lese nur Kampf-Errungenschaften: Jede andere gälte nie als erreicht.
rule-too-many-ultimates = Ich kenne nur { $count } Ultimates, das könnte also niemand erfüllen. Gib für ein neueres die ID seiner Errungenschaft bei `clear:` an.
create-clears-take-no-scope = Rollen für Abschlüsse brauchen weder `within:` noch `company:`. Führe den Befehl ohne sie aus.
create-ladder = Jede ersetzt die darunter, ein Mitglied hat also nur die höchste.
create-refitted = Damit sie hineinpassen, weichen diese der nächsthöheren: { $roles }
condition-job = { $job } ab Stufe { $level }
condition-met = { $condition }: erfüllt
condition-not-met = { $condition }: **nicht erfüllt**
condition-unknown = { $condition }: **unbekannt**

## Reasons in Discord's audit log, which `/roles explain` gives too. They name no character.

reason-rule = Regel: { $rule }
reason-put-back = Fremde Änderung wiederhergestellt, die der schnelle Modus überschrieben hatte
reason-nickname = Nickname-Vorlage
reason-nickname-restored = Früherer Nickname wiederhergestellt
reason-withdrawn = Das Mitglied hat den Charakter entfernt, für den es diese Rolle gab
reason-moved = Ein anderer Account hat den Charakter nachgewiesen, für den es diese Rolle gab
reason-revoked = Der Nachweis des Charakters, für den es diese Rolle gab, wurde widerrufen
reason-lapsed = Der Charakter, für den es diese Rolle gab, ließ sich nicht mehr bestätigen
reason-unvouched = Die Bürgschaft zu dem Charakter, für den es diese Rolle gab, wurde zurückgenommen
reason-transferred = Der Charakter, für den es diese Rolle gab, hat die Stammwelt gewechselt
reason-left-company = Der Charakter, für den es diese Rolle gab, hat die Freie Gesellschaft verlassen
reason-rank-changed = Der Charakter, für den es diese Rolle gab, hat jetzt einen anderen Rang
reason-rule-removed = Die Regel, die diese Rolle vergeben hat, wurde entfernt
reason-strict = Strikter Modus: Keine Regel sieht diese Rolle vor
reason-exempt = Vergeben, kurz bevor das Mitglied die Ausnahmerolle bekam
reason-withheld = Vergeben, als das Team die Rolle gerade einbehielt

## Why a rule is not met, or has no answer. Each is a reason like those above, with who can mend it.

cause-no-rule = Keine Regel sieht diese Rolle vor
cause-no-character = Das Mitglied hat hier keinen Charakter
    .remedy = Mit `/verify` kann es einen hinzufügen.
cause-none-counts = Wegen einer Sperre zählt hier kein Charakter des Mitglieds
    .remedy = `/whois` zeigt, welcher gesperrt ist.
cause-verified = Diese Rolle ist für nicht verifizierte Mitglieder
cause-elsewhere = Die Stammwelt des Charakters liegt woanders
    .remedy = Nach einem Transfer hilft `/refresh`, ausgeführt vom Mitglied selbst.
cause-not-in-company = Der Charakter ist nicht in der Freien Gesellschaft
    .remedy = Ist er gerade beigetreten, hilft `/refresh`, ausgeführt vom Mitglied selbst.
cause-other-rank = Der Charakter hat einen anderen Rang
    .remedy = Ein neuer Rang zählt, sobald ich die Mitgliederliste wieder gelesen habe.
cause-level-too-low = Der Charakter hat nicht die nötige Stufe
    .remedy = Sobald er sie hat, hilft `/refresh`, ausgeführt vom Mitglied selbst.
cause-not-cleared = In den Errungenschaften des Charakters fehlt ein Abschluss, den die Regel verlangt
    .remedy = Nach einem neuen Abschluss kann das Mitglied `/refresh` ausführen, sobald der Lodestone ihn zeigt.
cause-not-seen = Bei keinem Charakter, der hier zählt, war zu sehen, dass er die Regel erfüllt
    .remedy = Wem er gehört, kann die Lodestone-Seite öffentlich machen und `/refresh` ausführen.
cause-superseded = Das Mitglied erfüllt die Regel einer Rolle, die diese ersetzt
    .remedy = `/roles list` zeigt, welche.
cause-declined = Das Mitglied hat diese optionale Rolle abgelehnt
    .remedy = Mit `/myroles` kann es sie wieder annehmen.
    .own = Das hast du abgelehnt. Mit `/myroles` kannst du es wieder annehmen.
cause-not-taken = Das Mitglied hat diese optionale Rolle nicht gewählt
    .remedy = Mit `/myroles` lässt sie sich wählen.
    .own = Das kannst du mit `/myroles` wählen.
cause-clears-private = Die Errungenschaften des Charakters sind privat, wie es voreingestellt ist
    .remedy = Das Mitglied kann sie in den Privatsphäre-Einstellungen des Lodestone öffentlich machen oder im Spiel den Titel des Abschlusses tragen und dann `/refresh` ausführen. Was ich einmal gesehen habe, bleibt, sie dürfen also wieder privat werden.
    .own = Deine Errungenschaften sind privat, wie es voreingestellt ist. Mach sie in den Privatsphäre-Einstellungen des Lodestone öffentlich oder trage im Spiel den Titel des Abschlusses, und führe dann `/refresh` aus. Was ich einmal gesehen habe, bleibt, du kannst sie also wieder schließen.
cause-clears-closed-again = Dieser Abschluss fehlte, als ich die Errungenschaften zuletzt sah, und jetzt sind sie privat
    .remedy = Nach einem neuen Abschluss kann das Mitglied sie wieder öffnen oder dessen Titel tragen und `/refresh` ausführen.
    .own = Deine Errungenschaften sind wieder privat, deshalb sehe ich neue Abschlüsse nicht. Öffne sie nach einem noch einmal oder trage seinen Titel, und führe `/refresh` aus.
cause-clears-not-read = Ich habe die Errungenschaften des Charakters noch nicht gelesen
    .remedy = Das geschieht der Reihe nach oder sofort, wenn das Mitglied `/refresh` ausführt.
    .own = Ich habe deine Errungenschaften noch nicht gelesen. Das geschieht der Reihe nach oder sofort, wenn du `/refresh` ausführst.
cause-clears-unreadable = Die Lodestone-Seite mit den Errungenschaften war unvollständig oder hat sich geändert
    .remedy = Das Mitglied kann es mit `/refresh` erneut versuchen oder den Titel des Abschlusses tragen. Bleibt es dabei, sag dem Betreiber des Bots Bescheid.
    .own = Die Lodestone-Seite mit deinen Errungenschaften war unvollständig oder hat sich geändert. Versuche es mit `/refresh` erneut oder trage den Titel des Abschlusses. Bleibt es dabei, sag dem Betreiber des Bots Bescheid.
cause-excluded = Das Mitglied hat hier einen Charakter, den die Regel dieser Rolle ausschließt
    .remedy = Mit `/characters` kann es wählen, welche hier zählen.
cause-blocked = Der Charakter, für den es diese Rolle gibt, ist gesperrt
    .remedy = Ein Moderator kann die Sperre mit `/block remove` aufheben.
    .own = Dein Charakter, für den es das gibt, ist hier gesperrt. Wenn du das für einen Fehler hältst, wende dich an die Moderatoren des Servers.
cause-member-blocked = Das Mitglied hat hier einen gesperrten Charakter angezeigt, deshalb zählt keiner seiner Charaktere
    .remedy = Ein Moderator kann das mit `/block remove` aufheben.
    .own = Eine Sperre gilt hier für dein Konto. Wenn du das für einen Fehler hältst, wende dich an die Moderatoren des Servers.
cause-not-main = Nur der Hauptcharakter zählt, und diese Rolle gibt es für einen anderen Charakter
    .remedy = Das Mitglied kann ihn mit `/characters` zum Hauptcharakter machen.
    .own = Hier zählt nur der Hauptcharakter, und das gibt es für einen anderen deiner Charaktere. Mit `/characters` machst du ihn zum Hauptcharakter.
cause-only-vouched = Diese Rolle hat Macht über den Server, deshalb reicht eine Bürgschaft nicht
    .remedy = Das Mitglied kann den Charakter mit `/verify` nachweisen.
    .own = Für eine Rolle mit Macht über den Server reicht eine Bürgschaft nicht. Weise deinen Charakter mit `/verify` nach.
cause-unknown-region = Ich kenne die Region der Welt dieses Charakters nicht
    .remedy = Wer diesen Bot betreibt, kann ihn aktualisieren.
cause-unknown-job = Das Lodestone-Profil nennt keine Stufe für diesen Job
    .remedy = Bleibt das so, kann der Betreiber diesen Bot aktualisieren.
cause-not-read = Ich habe das Lodestone-Profil des Charakters noch nicht gelesen
    .remedy = Das mache ich von selbst. Mit `/refresh` geht es schneller.
    .own = Ich habe dein Lodestone-Profil noch nicht gelesen. Das mache ich von selbst. Mit `/refresh` geht es schneller.
cause-not-listed-yet = Das Profil nennt die Freie Gesellschaft, aber in ihrer Mitgliederliste fehlt der Charakter
    .remedy = Ich lese die Liste von selbst erneut.
cause-may-have-left = Der Charakter fehlt in der Mitgliederliste der Gesellschaft
    .remedy = Ich vergewissere mich, bevor ich eine Rolle entziehe.
cause-profile-disagrees = Die Mitgliederliste führt den Charakter, aber sein neueres Profil nennt die Gesellschaft nicht
    .remedy = Ich lese die Liste von selbst erneut.
cause-lodestone-down = Der Lodestone antwortet nicht
    .remedy = Ich versuche es von selbst weiter.
cause-not-on-lodestone = Der Lodestone kennt den Charakter nicht
    .remedy = Ein neuer erscheint manchmal erst nach einem Tag. Ich versuche es weiter.
cause-profile-private = Das Lodestone-Profil des Charakters ist nicht öffentlich
    .remedy = Das Mitglied kann es in den Privatsphäre-Einstellungen des Lodestone öffentlich machen und `/refresh` ausführen.
    .own = Dein Lodestone-Profil ist nicht öffentlich. Mach es in den Privatsphäre-Einstellungen des Lodestone öffentlich und führe `/refresh` aus.
cause-private-and-off-list = Der Charakter steht nicht mehr auf der Mitgliederliste der Gesellschaft, und sein Lodestone-Profil ist nicht öffentlich
    .remedy = Ist er ausgetreten, kann ein Admin die Rollen in `/status` entziehen. Oder sein Besitzer macht das Profil öffentlich und führt `/refresh` aus.
    .own = Dein Charakter steht nicht mehr auf der Mitgliederliste der Gesellschaft, und sein Lodestone-Profil ist nicht öffentlich. Mache es in den Datenschutzeinstellungen des Lodestone öffentlich und führe `/refresh` aus.
cause-alert-waits = Eine Änderung in der Freien Gesellschaft wartet auf eine Entscheidung
    .remedy = Ein Admin kann sie unter `/status` treffen.
cause-unless-without-rule = Die Rolle, der sie weicht, hat keine Regel
    .remedy = Ein Admin kann das beheben, wie `/status` erklärt.

## Why a role is not given or taken

obstacle-deleted = Diese Rolle wurde gelöscht. Wähle eine andere.
obstacle-everyone = Die Rolle „everyone“ haben ohnehin alle. Erstelle eine eigene Rolle und wähle diese.
obstacle-managed = Ich kann { $role } nicht vergeben: Discord oder eine andere App verwaltet diese Rolle. Erstelle eine normale Rolle und wähle diese.
obstacle-powerful = Ich vergebe { $role } nicht: Die Rolle hat die Berechtigung **{ $permission }**, und alle mit einem Charakter könnten sie bekommen. Deaktiviere die Berechtigung unter Servereinstellungen > Rollen oder wähle eine andere Rolle.
obstacle-no-permission = Ich kann Rollen weder vergeben noch entziehen: Mir fehlt die Berechtigung **Rollen verwalten**. Aktiviere sie unter Servereinstellungen > Rollen für **{ $bot }**.
obstacle-above-bot = Ich kann { $role } weder vergeben noch entziehen: Die Rolle steht über meiner eigenen. Zieh unter Servereinstellungen > Rollen **{ $bot }** über diese Rolle.
obstacle-refused = Discord hat die Änderung von { $role } abgelehnt. Falls dieser Server 2FA für die Moderation verlangt, muss der Eigentümer des Bots 2FA aktivieren. Ich versuche es stündlich und bei `/roles sync` erneut.
hindrance-screening = Rollen gibt es erst, wenn die Serverregeln akzeptiert wurden.
hindrance-exempt = Mitglieder mit { $role } bekommen keine neuen Rollen.
hindrance-taken-by-hand = { $role } wurde entzogen. Ich behalte die Rolle ein, bis das Team sie zurückgibt.
hindrance-jailed = Der Zugang wurde gegen { $role } getauscht. Ich behalte alle Rollen ein, bis das Team diese Rolle entfernt oder den Zugang zurückgibt.
hindrance-just-removed = Jemand hat { $role } gerade entfernt. Wenn das Team das nicht wollte, gebe ich die Rolle in wenigen Sekunden zurück.
hindrance-contested = Ein anderer Bot oder ein Moderator macht meine Änderung von { $role } immer wieder rückgängig, deshalb lasse ich es vorerst.
hindrance-refused = Discord hat die Änderung von { $role } bei diesem Mitglied abgelehnt. Ich versuche es stündlich erneut.
setback-refused-give = Discord hat nicht zugelassen, dass ich { $member } die Rolle { $role } gebe. { setback-retry }
setback-refused-take = Discord hat nicht zugelassen, dass ich { $member } die Rolle { $role } entziehe. { setback-retry }
setback-refused-rename = Discord hat nicht zugelassen, dass ich { $member } umbenenne. { setback-retry }
setback-retry = Ich versuche es stündlich und bei `/roles sync` erneut.
setback-contested-give = Ein anderer Bot oder ein Moderator entzieht { $member } immer wieder die Rolle { $role }. Ich habe deshalb nachgegeben und versuche es immer seltener. { setback-find-who }
setback-contested-take = Ein anderer Bot oder ein Moderator gibt { $member } immer wieder die Rolle { $role }. Ich habe deshalb nachgegeben und versuche es immer seltener. { setback-find-who }
setback-contested-rename = Ein anderer Bot oder ein Moderator setzt den Nickname von { $member } immer wieder zurück. Ich habe deshalb nachgegeben und versuche es immer seltener. { setback-find-who }
setback-find-who = Wer es ist, siehst du unter Servereinstellungen > Audit-Log. Sobald das aufgehört hat, führe `/roles sync` aus.

## Why a request failed. Each follows a colon.

failure-not-sent = Die Anfrage ließ sich nicht erstellen
failure-unreachable = Der Dienst war nicht erreichbar
failure-timed-out = Der Dienst hat nicht rechtzeitig geantwortet
failure-connection-broke = Die Verbindung ist abgebrochen
failure-status = Der Dienst hat mit { $status } geantwortet
failure-too-large = Der Dienst hat mit { $status } geantwortet und mehr als 1 MB gesendet
failure-not-json = Der Dienst hat mit { $status } geantwortet, aber nicht in JSON
failure-unreadable-character = Der Dienst hat unlesbare Charakterdaten gesendet
failure-unreadable-token-reply = Der Dienst hat eine unlesbare Token-Antwort gesendet
failure-token-request-refused = Der Dienst hat die Token-Anfrage abgelehnt
failure-new-token-rejected = Der Dienst hat ein Token abgelehnt, das er gerade erst ausgestellt hatte
failure-registration-rejected = Der Dienst hat die Registrierung dieses Bots abgelehnt ({ $code })
failure-wrong-token-key = Ein gespeichertes Token lässt sich mit token_key nicht entschlüsseln

## The `/verify` reply, as the member's roles are written

progress-waiting = ⏳ Dein Charakter ist verknüpft. Discord lässt mich nur wenige Rollen auf einmal vergeben, deshalb dauert es noch { $time }, bis du an der Reihe bist. Du musst nichts weiter tun.
progress-timed-out = ⏳ Dein Charakter ist verknüpft. Ein Moderator hat mich auf diesem Server in den Timeout geschickt. Du bekommst deine Rollen, sobald er endet ({ $when }). Du musst nichts weiter tun.
progress-so-far = Bisher hast du
report-coming = Wird vergeben
report-going = Wird entzogen
report-no-change = An den Rollen ändert sich dadurch nichts.
report-undecided = ❔ Noch nicht entschieden
report-withheld = Nicht erhalten
outlook-updating = Ich aktualisiere die Rollen der Mitglieder.
outlook-once-mended = Bis dahin wartet dieser Teil. Danach mache ich von selbst weiter.
outlook-stuck = { $count ->
        [one] Auf **{ $server }** kann ich { $count } Rolle nicht entziehen. Bitte das Team dort, sie zu entfernen.
       *[other] Auf **{ $server }** kann ich { $count } Rollen nicht entziehen. Bitte das Team dort, sie zu entfernen.
    }
progress-rest = ⏳ Bis deine übrigen Rollen da sind, dauert es noch { $time }.
progress-reading-lodestone = ⏳ Für die übrigen Rollen prüfe ich gerade dein Lodestone-Profil.
progress-verified = ✅ Verifiziert: { $characters }
progress-locked-out = 🔒 Verifiziert, aber ohne Zugang: { $characters }
progress-also = Außerdem hier: { $characters }
progress-blocked = ⛔ Vom Serverteam gesperrt und deshalb hier ohne Rollen: { $characters }
member-blocked = ⛔ Du hast hier einen Charakter angezeigt, den dieser Server gesperrt hat. Deshalb gibt es hier für keinen deiner Charaktere eine Rolle.
progress-no-character = Du hast auf diesem Server keinen Charakter. Mit `/verify` fügst du einen hinzu.
progress-roles = Deine Rollen
progress-no-rule = Dieser Server vergibt für diesen Charakter noch keine Rolle.
locked-out = Diesen Server öffnet die Rolle { $role }. Sie ist für: { $who }. Wenn ein anderer deiner Charaktere passt, füge ihn hinzu.
progress-tell-admin = Zeig das einem Admin. Sobald es behoben ist, bekommst du die Rollen automatisch.
progress-not-in-server = Dein Charakter ist verknüpft, aber du bist nicht auf dem Server. Du bekommst deine Rollen, sobald du ihm wieder beitrittst.
progress-plain = Dein Charakter ist verknüpft, und ich aktualisiere deine Rollen. Discord lässt mich die Details hier nicht anzeigen. Du findest sie mit `/characters`.

## Notices: by DM, and in the member's next reply

notice-will-lapse = Ich kann { $characters } gerade nicht von { $provider } bestätigen lassen. Ohne neue Verifizierung verlierst du die Verknüpfung und die zugehörigen Rollen. Dafür hast du noch { $time } Zeit.
notice-cannot-be-checked = Ich kann { $characters } nicht mehr von { $provider } bestätigen lassen. Vorerst behältst du deine Rollen, aber ohne neue Verifizierung wirst du sie verlieren.
notice-lapsed = { $provider } hat { $characters } zu lange nicht bestätigt. Deshalb ist die Verknüpfung verfallen, und die zugehörigen Rollen fallen weg.
notice-revoked = Laut { $provider } wurde mein Zugriff auf { $characters } widerrufen. Deshalb ist die Verknüpfung beendet, und die zugehörigen Rollen fallen weg.
notice-not-listed = { $provider } zeigt mir { $characters } nicht mehr unter deinen Charakteren an. Deshalb ist die Verknüpfung beendet, und die zugehörigen Rollen fallen weg.
notice-token-refused = { $provider } akzeptiert die Anmeldung nicht mehr, mit der du { $characters } nachgewiesen hast. Deshalb ist die Verknüpfung beendet, und die zugehörigen Rollen fallen weg.
notice-verify-again = Bitte führe auf einem Server erneut `/verify` aus.
notice-in-a-server = Dieser Befehl funktioniert auf einem Server, nicht hier.
notice-sign-in-again = Mit **Erneut anmelden** behebst du das auf all deinen Servern.
notice-retired = Dieser Bot nutzt { $provider } nicht mehr. Deshalb ist deine darüber erstellte Verknüpfung mit { $characters } beendet. Führe `/verify` aus, falls dir eine Rolle fehlt.
notice-moved = Ein anderer Discord-Account hat { $character } über { $provider } nachgewiesen. Ein Charakter kann nur einer Person gehören, deshalb bekommst du für ihn keine Rollen mehr. Wenn er dir gehört, sichere deinen Account dort ab und führe `/verify` aus.
notice-moved-by-code = Ein anderer Discord-Account hat { $character } mit einem Code in der Vorstellung im Lodestone-Profil nachgewiesen. Ein Charakter kann nur einer Person gehören, deshalb bekommst du für ihn keine Rollen mehr. Wenn er dir gehört, lösche den Code aus der Vorstellung und hol dir mit `/verify` einen eigenen.
notice-not-found = { $character } ist im Lodestone nicht mehr zu finden. Taucht der Charakter nicht wieder auf, verlierst du die Verknüpfung und die zugehörigen Rollen. Bis dahin dauert es noch { $time }.
notice-not-found-ended = { $character } war zu lange nicht im Lodestone zu finden. Deshalb ist die Verknüpfung beendet, und die zugehörigen Rollen fallen weg. Mit `/verify` verknüpfst du einen anderen Charakter.
notice-vouched = Das Team von **{ $server }** hat { $character } mit dir verknüpft und bürgt dafür, dass der Charakter dir gehört. Das gilt nur auf diesem einen Server. Falls es nicht stimmt, führe dort `/unlink` aus.
notice-vouched-history = { $count ->
        [one] Der Server führt einen Verlauf über { $count } Tag, den seine Moderatoren auch lesen können, wenn du die Verknüpfung löst.
       *[other] Der Server führt einen Verlauf über { $count } Tage, den seine Moderatoren auch lesen können, wenn du die Verknüpfung löst.
    }
notice-vouched-api = Seine anderen Apps können lesen, dass der Charakter dir gehört.
notice-new-history = { $count ->
        [one] **{ $server }** führt jetzt einen Verlauf über { $count } Tag. Die Moderation kann die Charaktere nachschlagen, die du dort zeigst, auch nachdem du sie verbirgst oder gehst. `/privacy delete` löscht das.
       *[other] **{ $server }** führt jetzt einen Verlauf über { $count } Tage. Die Moderation kann die Charaktere nachschlagen, die du dort zeigst, auch nachdem du sie verbirgst oder gehst. `/privacy delete` löscht das.
    }
notice-hidden-while-away = Nachdem du **{ $server }** verlassen hast, hat das Serverteam dafür gebürgt, dass { $character } einem anderen Mitglied gehört. Deshalb gilt der Charakter dort nicht mehr als deiner. Wenn du zurückkehrst, holst du ihn mit `/verify` zurück.
notice-vouch-replaced = Ein anderes Mitglied von **{ $server }** hat { $character } nachgewiesen. Das ersetzt die Bürgschaft, die du für diesen Charakter hattest. Wenn er dir gehört, führe dort `/verify` aus.
notice-vouch-removed = Das Team von **{ $server }** hat seine Bürgschaft für { $character } zurückgenommen. Damit fallen auch die zugehörigen Rollen weg. Mit `/verify` kannst du dort selbst einen Charakter nachweisen.
notice-outranked = Ein anderer Discord-Account hat { $character } über { $theirs } nachgewiesen, und diese Verifizierung ist neuer als deine bei { $ours }. Die neuere zählt, deshalb bekommst du für den Charakter keine Rollen mehr. Wenn er dir gehört, verifiziere ihn bei { $ours } neu und führe `/verify` aus.
notice-roles-left = { $count ->
        [one] Ich habe deine Daten gelöscht, konnte dir aber auf **{ $server }** { $count } Rolle nicht entziehen.
       *[other] Ich habe deine Daten gelöscht, konnte dir aber auf **{ $server }** { $count } Rollen nicht entziehen.
    } Falls du dort noch Rollen von mir hast, bitte das Serverteam, sie zu entfernen.

## The log channel

log-greeting = Ich protokolliere hier Verknüpfungen, Besitzerwechsel, Weltentransfers, Widerrufe, Probleme sowie Änderungen an Regeln, Einstellungen und Sperren.
log-somebody = Jemand
log-heading-verified = Verifiziert
log-heading-departed = Verknüpfung beendet
log-heading-changed = Transfer oder neuer Name
log-heading-blocks = Sperren
log-heading-setup = Regeln und Einstellungen
log-heading-vouches = Bürgschaften
log-heading-withheld = Einbehaltene Rollen
log-heading-problem = Problem
log-verified = 🔗 { $member } hat { $characters } verifiziert.
log-proved-blocked = { $count ->
        [one] ⛔ { $member } hat { $characters } nachgewiesen. Dieser Charakter ist hier gesperrt.
       *[other] ⛔ { $member } hat { $characters } nachgewiesen. Diese Charaktere sind hier gesperrt.
    }
log-withdrawn = ➖ { $member } hat { $character } entfernt.
log-moved = 🔀 { $member } hat { $character } verloren: Ein anderer Account hat den Charakter nachgewiesen.
log-revoked = 🚫 { $member } hat { $character } verloren: Der Nachweis wurde widerrufen.
log-lapsed = ⌛ { $member } hat { $character } verloren: Der Charakter ließ sich nicht mehr bestätigen.
log-unvouched = 🤝 { $member } hat { $character } verloren: Die Bürgschaft wurde zurückgenommen.
log-vouched = 🤝 { $by } hat für { $member } als { $character } gebürgt.
log-vouch-removed = 🤝 { $by } hat die Bürgschaft für { $member } als { $character } zurückgenommen.
log-import-started = { $count ->
        [one] 🤝 { $by } hat den Import von { $count } Bürgschaft gestartet.
       *[other] 🤝 { $by } hat den Import von { $count } Bürgschaften gestartet.
    }
log-import-ended = 🤝 Der Import ist beendet. Neue Bürgschaften: { $added }. Fehlgeschlagene Zeilen: { $failed }. Die Details zeigt `/status`.
log-changed = ✈️ { $member }: { $before } ist jetzt { $after }.
log-proved-by-blocked-member = ⛔ { $member } hat { $characters } nachgewiesen, bekommt hier aber wegen eines angezeigten gesperrten Charakters keine Rollen.
log-shown-before = 🔁 { $member } hat jetzt { $character }. Diesen Charakter hatte hier zuvor { $earlier }.
log-main-changed = ⭐ { $member } hat { $character } zum Main gemacht, was die Rollen ändert.
log-joined-company = 🏠 { $member }: { $character } ist **{ $company }** mit dem Rang **{ $rank }** beigetreten.
log-left-company = 🚪 { $member }: { $character } hat **{ $company }** verlassen.
log-rank-changed = 🎖️ { $member }: { $character } hat bei **{ $company }** jetzt den Rang **{ $to }** statt **{ $from }**.
log-heading-shown-before = Schon mit einem anderen Account gesehen
log-heading-company = Freie Gesellschaft
log-blocked = ⛔ { $by } hat { $characters } gesperrt.
log-blocked-with-reason = ⛔ { $by } hat { $characters } gesperrt. Grund: { $reason }
log-unblocked = ✅ { $by } hat { $characters } entsperrt.
log-taken-by-hand = ✋ { $by } hat { $member } die Rolle { $role } entzogen. Ich behalte sie ein, bis jemand sie zurückgibt.
log-jailed = 🔇 { $member } hat { $role } verloren und { $jail } erhalten, was ich als Stummschaltung werte. Ich behalte alle fehlenden Rollen ein, bis { $jail } entfernt oder { $role } zurückgegeben wird. Löscht das Mitglied seine Daten, vergesse ich das, außer { $jail } ist die Ausnahmerolle.
log-released = ✅ { $by } hat freigegeben, was für { $member } einbehalten war.
log-released-all = { $count ->
        [one] ✅ { $by } hat die einbehaltenen Rollen von { $count } Mitglied freigegeben.
       *[other] ✅ { $by } hat die einbehaltenen Rollen von { $count } Mitgliedern freigegeben.
    }
log-blocked-by-ban = ⛔ { $member } wurde gebannt. Deshalb habe ich { $characters } gesperrt.
log-spared-by-ban = ⚠️ { $earlier } wurde gebannt. { $character } habe ich nicht gesperrt, weil { $member } den Charakter inzwischen nachgewiesen hat.
log-unbanned = ✅ Der Bann von { $member } wurde aufgehoben.
log-unbanned-lifted = Das entsperrt { $characters }.
log-unbanned-staying = Weiter gesperrt, durch die Moderation oder einen anderen Bann: { $characters }.
log-no-room-for-ban = Nach einem Bann ließ sich ein Charakter nicht sperren: Ein Server kann höchstens { $limit } Sperren haben. Hebe mit `/block remove` einige auf.
log-missed-by-ban = Es war der von { $member }, und er verfehlte { $characters }.
log-block-fell = ✅ Ich habe die Sperre der Lodestone-ID { $id } aufgehoben: Der Charakter gehört { $holder }, und dieses Mitglied steht nicht unter dem Moderator, der ihn gesperrt hat.
log-rules-added = { $count ->
        [one] ⚙️ { $by } hat eine Regel hinzugefügt: { $rules }.
       *[other] ⚙️ { $by } hat { $count } Regeln hinzugefügt: { $rules }.
    }
log-rules-removed = { $count ->
        [one] ⚙️ { $by } hat eine Regel entfernt: { $rules }.
       *[other] ⚙️ { $by } hat { $count } Regeln entfernt: { $rules }.
    }
log-rule-replaced = ⚙️ { $by } hat die Regel { $from } durch { $to } ersetzt.
log-role-optional = ⚙️ { $by } hat { $role } optional gemacht.
log-role-off-by-default = ⚙️ { $by } hat { $role } optional gemacht, anfangs ausgeschaltet.
log-role-required = ⚙️ { $by } hat festgelegt, dass { $role } nicht mehr optional ist.
log-api-key-made = ⚙️ { $by } hat den API-Schlüssel **{ $name }** erstellt.
log-api-key-revoked = ⚙️ { $by } hat den API-Schlüssel **{ $name }** widerrufen.
log-api-key-ended = ⚙️ Der API-Schlüssel **{ $name }** ist erloschen, weil sein Ersteller gegangen ist, die Berechtigung verloren oder seine Daten gelöscht hat. `/api create` erstellt einen neuen.
log-rule-dropped = Die Rolle **{ $role }** wurde gelöscht, deshalb habe ich ihre Regel entfernt ({ $rule }). Mit `/roles rule` ordnest du eine andere Rolle zu.
log-rule-dropped-unnamed = Eine Rolle wurde gelöscht, deshalb habe ich ihre Regel entfernt ({ $rule }). Mit `/roles rule` ordnest du eine andere Rolle zu.
log-rules-dropped = Die Rolle **{ $role }** wurde gelöscht, deshalb habe ich ihre { $count } Regeln entfernt. Mit `/roles rule` ordnest du eine andere Rolle zu.
log-rules-dropped-unnamed = Eine Rolle wurde gelöscht, deshalb habe ich ihre { $count } Regeln entfernt. Mit `/roles rule` ordnest du eine andere Rolle zu.
log-setting-changed = ⚙️ { $by } hat die Einstellung { $setting } von „{ $from }“ auf „{ $to }“ geändert.
log-sync-finished = { $count ->
        [one] 🔄 Synchronisierung abgeschlossen: { $count } Änderung an Rollen und Nicknames.
       *[other] 🔄 Synchronisierung abgeschlossen: { $count } Änderungen an Rollen und Nicknames.
    }
log-restored = Ich wurde aus einem Backup wiederhergestellt, daher können neuere Regeln und Sperren fehlen. Manche Mitglieder haben seitdem vielleicht alle Rollen verloren. Mitglieder, deren Charaktere ich hier ausgeblendet habe: { $hidden }. Mitglieder mit Bürgschaft, deren Rollen in `/status` auf dich warten: { $waiting }.
log-roles-left = Ein Mitglied hat seine Daten gelöscht und behält { $roles }, weil ich das in dem Moment nicht ändern konnte. `/settings strict` findet alle, die eine Rolle haben, ohne deren Regel zu erfüllen.
log-nickname-automod = Discord hat den Nickname von { $member } abgelehnt. Meist blockiert eine AutoMod-Regel für Mitgliederprofile ein Wort darin. Erlaube dieses Wort unter Servereinstellungen > AutoMod. Mit `/roles sync` versuche ich es erneut.
log-nickname-refused = Discord hat den Nickname von { $member } abgelehnt. Prüfe, ob ich die Berechtigung **Nicknames verwalten** habe und meine Rolle über denen des Mitglieds steht. Mit `/roles sync` versuche ich es erneut.
log-put-back = ↩️ Jemand hat die Rollen von { $member } genau in dem Moment geändert, als der schnelle Modus sie gesetzt hat. Dabei wurde die Änderung überschrieben. Ich stelle sie wieder her: { $changes }.
log-put-back-giving = { $role } vergeben
log-put-back-taking = { $role } entziehen
log-channel-closed = Ich kann im Log-Kanal { $channel } nicht schreiben. Gib mir dort die Berechtigungen **Kanal anzeigen** und **Nachrichten senden** oder wähle mit `/settings log` einen anderen Kanal.
log-welcome-channel-closed = Ich konnte in { $channel } keine Begrüßung posten. Gib mir dort **Kanal ansehen** und **Nachrichten senden** oder wähle mit `/settings welcome` einen anderen Kanal.
log-channel-deleted = Der Log-Kanal wurde gelöscht, deshalb wird nichts protokolliert. Wähle mit `/settings log` einen anderen oder führe den Befehl ohne Kanal aus, um das Log auszuschalten.

## Buttons

button-verify = Verifizieren
button-verify-with = Mit { $provider } verifizieren
button-use-code = Mit Profilcode verifizieren
button-other-ways = Andere Wege
button-sign-in-again = Erneut anmelden
button-another-character = Anderer Charakter
button-check = Prüfen
button-edit-bio = Vorstellung bearbeiten
button-privacy-settings = Privatsphäre-Einstellungen
button-import = Importieren
button-import-progress = Import anzeigen
button-stop-import = Import stoppen
button-download = Als CSV herunterladen
button-history = Verlauf
button-keep-history = Verlauf { $count } Tage lang führen
button-block-on-ban = Banns sperren Charaktere
button-use = { $name } verwenden
button-as-typed = { $name } wie eingegeben
button-more = Mehr …
button-make-main = { $name } als Hauptcharakter
button-show = { $name } anzeigen
button-hide = { $name } ausblenden
button-add-another = Weiteren hinzufügen
button-add-character = Weiteren Charakter hinzufügen
button-unlink = { $name } entfernen
button-erase = Alles löschen
button-cancel = Abbrechen
button-previous = Vorherige Seite
button-next = Nächste Seite
button-add-as-typed = { $name } wie eingegeben hinzufügen
button-add-rule = Regel hinzufügen
button-replace-rule = Regel ersetzen
button-close-gap = Entfernen und Lücke schließen
button-trust-rule = Verstanden, Regel hinzufügen
button-remove-company-rules = Regeln für { $company } entfernen
button-rename-rank = In den Regeln { $from } in { $to } ändern
button-take-rank-roles = Rollen für den Rang { $rank } entziehen
button-take-leavers-roles = { $company } verlassen: Rollen entziehen
button-take-private-roles = Private verließen { $company }: Rollen entziehen
button-create = Erstellen und zuordnen
button-back = Zurück
button-apply = Übernehmen
button-check-again = Erneut prüfen
button-try-again = Erneut versuchen
button-no-panel = Keinen Button posten
button-keep-order = Eine andere Rolle öffnet die Kanäle
button-home-first = Die zweite Rolle öffnet die Kanäle
button-for-everyone = Für alle
button-for-place = Für eine Welt oder ein Datenzentrum
button-for-company = Für eine Freie Gesellschaft
button-for-raiders = Für Raids
button-whole-datacenter = Ganz { $datacenter }
button-try-verifying = Verifizierung ausprobieren
button-change-setting = Einstellung ändern
button-keep-nicknames = Eigene Nicknames behalten
button-replace-nicknames = Ersetzen
button-remove-rules = { $count ->
        [one] Regel entfernen
       *[other] { $count } Regeln entfernen
    }
button-sync = Jetzt synchronisieren
button-release-role = { $role } zurückgeben
button-release-jail = Rollen zurückgeben
button-release-all = Alle einbehaltenen Rollen zurückgeben
button-make-exempt = Mute-Rolle zur Ausnahmerolle machen
button-strict = Strikten Modus einschalten
button-fast = Schnellen Modus einschalten
button-block = { $id } sperren
button-block-anyway = { $name } trotzdem sperren
button-unblock = { $id } entsperren

## Replies to any command

try-again = Bei mir ist etwas schiefgegangen. Bitte versuche es gleich noch einmal.
discord-down = Discord hat mir gerade nicht geantwortet. Bitte versuche es gleich noch einmal.
restarting = Ich starte gerade neu und bin damit vielleicht nicht fertig geworden. Bitte versuche es gleich noch einmal.
reply-refused = Ich habe das bearbeitet, aber Discord wollte meine Antwort nicht anzeigen. Wenn das öfter passiert, sag dem Betreiber dieses Bots Bescheid.
buttons-refused = -# Discord wollte die Buttons dieser Antwort nicht anzeigen. Wenn du sie brauchst, führe den Befehl später erneut aus.
rest-cut-off = Der Rest ist zu lang, um ihn als Text zu senden. Führe den Befehl später erneut aus, um alles zu bekommen.
server-only = Das funktioniert nur auf einem Server. Führe den Befehl dort aus.
not-in-server = Ich bin kein Mitglied dieses Servers. Bitte einen Admin, mich einzuladen.
outdated = Das stammt aus einer anderen Version dieses Bots. Führe den Befehl erneut aus.
cancelled = Abgebrochen. Es wurde nichts geändert.
footer-page = Seite { $page } von { $pages }
did-you-mean = Meintest du **{ $name }**?
pick-a-suggestion = Wähle einen der Vorschläge.
turn-intent-on = Der Betreiber dieses Bots kann im Discord-Entwicklerportal unter „Bot“ den **Server Members Intent** aktivieren und den Bot dann neu starten.
preview-needs-intent = Für eine Vorschau brauche ich die Mitgliederliste, aber Discord zeigt sie mir nicht. { turn-intent-on }
strict-needs-intent = Für den strikten Modus brauche ich die Mitgliederliste, aber Discord zeigt sie mir nicht. { turn-intent-on }
fast-needs-intent = Für den schnellen Modus brauche ich die Mitgliederliste, aber Discord zeigt sie mir nicht. { turn-intent-on }

## Who may do what

needs-permission = { $count ->
        [one] Dafür brauchst du die Berechtigung { $permissions }. Wende dich an einen Admin.
       *[other] Dafür brauchst du die Berechtigungen { $permissions }. Wende dich an einen Admin.
    }
ask-a-superior = Wende dich an jemanden mit einer höheren Rolle oder an den Servereigentümer.
denied-rule = { $role } steht nicht unter deiner höchsten Rolle, deshalb darfst du die Regeln dafür nicht ändern. Wende dich an jemanden, der über dieser Rolle steht, oder an den Servereigentümer.
denied-setting = { $count ->
        [one] Diese Einstellung bestimmt, wer { $roles } hat, und diese Rolle steht nicht unter deiner höchsten.
       *[other] Diese Einstellung bestimmt, wer { $roles } hat, und diese Rollen stehen nicht unter deiner höchsten.
    } { ask-a-superior }
denied-new-roles = Du hast keine Rolle, deshalb stünden neue Rollen nicht unter deiner höchsten. { ask-a-superior }
denied-own-character = Du kannst deinen eigenen Charakter weder sperren noch entsperren. { ask-a-superior }
denied-holder = { $member } steht nicht unter dir (Rollen, die wegen einer Sperre fehlen, zählen mit). Deshalb darfst du die Sperren dieses Mitglieds nicht ändern. { ask-a-superior }
denied-block = Diese Sperre stammt von jemandem, der über dir steht, oder traf jemanden, der nicht unter dir stand. Deshalb darfst du sie nicht aufheben. { ask-a-superior }
denied-guest-role = Das würde ändern, wer als Gast { $role } bekommt, und diese Rolle steht nicht unter deiner höchsten.
denied-unless = Das würde ändern, wer { $role } bekommt, denn das `unless:` ihrer Regel nennt eine betroffene Rolle. Sie steht nicht unter deiner höchsten Rolle. { ask-a-superior }
denied-not-owner = Nur der Servereigentümer darf einem Rang eine Rolle mit der Berechtigung **Rollen verwalten** oder **Server verwalten** zuordnen.
denied-own-vouch = Nur der Servereigentümer darf für sich selbst bürgen.
denied-vouch = Damit würde eine Rolle vergeben oder entzogen, die nicht unter deiner höchsten steht.
denied-release = Das würde { $role } vergeben, und diese Rolle liegt nicht unter deiner höchsten. { ask-a-superior }

## Characters that were typed

typed-forms = Gib eine Lodestone-ID, einen Lodestone-Link oder `Vorname Nachname @ Welt` an.
typed-mention = In { $typed } erkenne ich keinen Charakter: Das ist eine Discord-Erwähnung. { typed-forms }
typed-other-link = In { $typed } erkenne ich keinen Charakter: Der Link führt nicht zu einer Charakterseite im Lodestone. { typed-forms }
typed-not-an-id = In { $typed } erkenne ich keinen Charakter: Diese Zahl ist keine Lodestone-ID. { typed-forms }
typed-other-script = In { $typed } erkenne ich keinen Charakter: Namen und Welten werden mit den Buchstaben A bis Z geschrieben. { typed-forms }
typed-not-a-name = In { $typed } erkenne ich keinen Charakter: Ein Name hat zwei Wörter aus Buchstaben, Apostrophen und Bindestrichen. { typed-forms }
which-is-the-world = Das ist nicht eindeutig. Welchen Charakter meinst du?
typed-needs-world = Auf welcher Welt ist **{ $name }**? Gib `{ $plain } @ Welt`, eine Lodestone-ID oder einen Lodestone-Link an.
typed-datacenter = **{ $datacenter }** ist ein Datenzentrum. Auf welcher seiner Welten ist **{ $name }**?
no-such-world = Ich kenne keine Welt namens **{ $name }**.
no-such-datacenter = Ich kenne kein Datenzentrum namens **{ $name }**.
typed-go-on = Falls die Welt ganz neu im Spiel ist, kann ich mit deiner Eingabe weitermachen.
typed-did-you-mean = Meintest du `{ $character }`?
label-with-id = { $character } · ID { $id }

## /verify, /characters, /refresh, /unlink, /privacy and /help

one-or-all = Nutze `character:` für einen Charakter oder `all:True` für alle, aber nicht beides.
working = Einen Moment, ich kümmere mich um deine Rollen.
no-characters = Du hast keinen verknüpften Charakter. Mit `/verify` verknüpfst du einen.
not-linked = Dieser Charakter ist nicht mit dir verknüpft. `/characters` zeigt deine verknüpften Charaktere.
verify-any = Melde dich bei { $providers } an, um nachzuweisen, dass ein Charakter dir gehört.
verify-all = Melde dich bei { $providers } an, um nachzuweisen, dass deine Charaktere dir gehören.
verify-one = Melde dich bei { $providers } an, um nachzuweisen, dass **{ $character }** dir gehört.
verify-about = { $count ->
        [one] Das ist eine Fanseite, auf der du ein Konto anlegen kannst.
       *[other] Beides sind Fanseiten. Wähle die, bei der du ein Konto hast, oder lege bei einer eines an.
    }
verify-not-set-up = ⚠️ Dieser Server ist noch nicht eingerichtet, deshalb gibt es fürs Verifizieren vorerst keine Rolle. Ein Admin kann `/setup` ausführen.
note-history = { $count ->
        [one] Dieser Server führt einen Verlauf über { $count } Tag. So lange sehen seine Moderatoren, was du hier angezeigt hast, auch wenn du es ausblendest oder entfernst.
       *[other] Dieser Server führt einen Verlauf über { $count } Tage. So lange sehen seine Moderatoren, was du hier angezeigt hast, auch wenn du es ausblendest oder entfernst.
    }
note-api = Dieser Server hat andere Apps angebunden, die lesen können, welche Charaktere du hier anzeigst.
note-nickname = Dieser Server benennt dich nach deinem Hauptcharakter, etwa „{ $name }“.
note-welcome = Dieser Server begrüßt neue Mitglieder in einem Kanal und stellt dort allen ihren Charakter vor.
note-nickname-unless-chosen = Wenn du keinen eigenen Nickname hast, benennt dich dieser Server nach deinem Hauptcharakter, etwa „{ $name }“.
verify-link-is-private = -# Der Link gilt nur für dich, 15 Minuten lang.
verify-too-many-links = Du hast schon { $limit } unbenutzte Links. Nutze einen davon oder versuche es { $when } erneut.
verify-already = Du bist hier als { $characters } verifiziert. Du kannst einen weiteren Charakter hinzufügen.
verify-offers = { $count ->
        [one] Du hast schon { $count } Charakter verifiziert, der hier nicht angezeigt wird.
       *[other] Du hast schon { $count } Charaktere verifiziert, die hier nicht angezeigt werden.
    } Klicke auf einen Namen, um den Charakter ohne neue Anmeldung hier zu verwenden.
verify-provider-gone = Dieser Bot nutzt { $provider } nicht mehr. Führe auf einem Server `/verify` aus.
verify-use-linked = Du hast { $character } schon verifiziert. Auf diesem Server zeigen und die Rollen erhalten?
characters-heading = { $count ->
        [one] Du hast { $count } Charakter.
       *[other] Du hast { $count } Charaktere.
    } Dieser Server sieht nur Charaktere, die du hier anzeigst, und nur für sie bekommst du Rollen.
characters-main = ⭐ Hier dein Hauptcharakter
characters-main-only = Hier zählt nur dein Hauptcharakter.
characters-shown = Hier angezeigt
characters-blocked = ⛔ Hier gesperrt
characters-hidden = Hier ausgeblendet
characters-nowhere-else = Kein anderer Server sieht ihn
characters-elsewhere = Andere Server, die ihn sehen: { $servers }
characters-vouched = Vom Serverteam für dich verknüpft. Ausblenden beendet diese Verknüpfung
characters-by-code = Mit einem Profilcode nachgewiesen
characters-confirmed = Von { $provider } { $when } bestätigt
characters-in-doubt = Zuletzt { $when } von { $provider } bestätigt. Bitte führe `/verify` erneut aus
characters-still-asking = Zuletzt { $when } von { $provider } bestätigt; ich frage weiter nach
refresh-cooling-down = Ich habe gerade erst nachgesehen. Du kannst `/refresh` { $when } wieder ausführen.
refresh-ended = 🚫 Die Seite, auf der du dich verifiziert hast, bestätigt nicht mehr, dass du { $characters } besitzt. Damit fallen auch die zugehörigen Rollen weg. Mit `/verify` stellst du die Verknüpfung wieder her.
refresh-disputed = ⏳ Laut der Seite, auf der du dich verifiziert hast, wurde mein Zugriff auf { $characters } widerrufen. Solange ich das überprüfe, behältst du deine Rollen.
refresh-in-doubt = ⚠️ Ich kann { $characters } nicht prüfen. Vorerst behältst du deine Rollen. Bitte führe `/verify` erneut aus.
refresh-no-answer = ⏳ Die Seite, auf der du dich verifiziert hast, hat zu { $characters } nicht geantwortet. Deine Rollen bleiben, wie sie sind, und ich frage weiter nach.
refresh-confirmed = ✅ Weiterhin in deinem Besitz: { $characters }
refresh-heading = Gerade geprüft
refresh-all-hidden = Du zeigst auf diesem Server keinen Charakter und bekommst hier deshalb keine Rollen. Mit `/characters` kannst du einen zeigen.
refresh-nothing = Es gibt nichts zu prüfen: Du hast dich ohne externe Seite verifiziert, und im Lodestone sehe ich nur bei Charakteren nach, die du auf einem Server verwendest.
refresh-copy = { $provider } führt dich als { $character } und hat das zuletzt { $when } aktualisiert.
refresh-copy-undated = { $provider } führt dich als { $character }, gibt aber nicht an, seit wann.
refresh-changed-since = Seitdem die Stammwelt oder den Namen gewechselt?
refresh-only-member-can = Nur du kannst deinen Charakter bei { $provider } aktualisieren.
refresh-bot-could-not = Ich konnte deinen Charakter bei { $provider } nicht aktualisieren lassen.
refresh-on-site = Aktualisiere den Charakter [direkt auf der Seite](<{ $url }>) und führe dann `/refresh` erneut aus.
refresh-queued = Ich habe { $provider } gebeten, deinen Charakter zu aktualisieren, sehe aber noch keine Änderung. Führe `/refresh` in ein paar Minuten erneut aus.
refresh-not-before = { $provider } aktualisiert einen Charakter höchstens einmal am Tag. Ich frage von selbst wieder nach. Du kannst aber auch { $when } `/refresh` ausführen.
unlink-which = Welchen Charakter möchtest du entfernen? Du verlierst seine Rollen auf **allen** Servern. Um ihn nur hier auszublenden, nutze `/characters`.
unlink-forgot-servers = Ich habe vergessen, welche Server die Charaktere gezeigt haben, deren Verknüpfung beendet ist.
unlink-ask = Verknüpfung mit { $character } aufheben? Du verlierst seine Rollen auf **allen** Servern. Um ihn nur hier auszublenden, nutze `/characters`.
unlink-more = Ist er nicht dabei, nutze `/unlink character:`.
unlink-done = { $character } ist nicht mehr mit dir verknüpft, und die Daten des Charakters sind gelöscht.
unlink-remembered = { $character } ist nicht mehr mit dir verknüpft. Ein Server, auf dem du den Charakter angezeigt hast, kennt den Namen noch aus einem Verlauf oder einer Sperre. `/privacy delete` entfernt auch das.
unlink-roles = Ich entziehe dir seine Rollen auf allen Servern.
erased-roles = Deine Rollen werden gerade entfernt, und mit ihnen verschwindet mein letzter Eintrag über dich.
exported = Hier ist alles, was ich über dich speichere, außer deinen verschlüsselten Tokens.
ask-to-erase = **Alles löschen?** Ich nehme auf allen Servern deine Rollen und deinen Nickname zurück und lösche deine Charaktere, deine Tokens und alles andere, was ich über dich speichere. Hat ein Server einen Charakter gesperrt, bleibt die Sperre bestehen, aber ohne deine Discord-ID.
erased = Deine Charaktere und Tokens sind gelöscht.
backups-last = { $count ->
        [one] Backups enthalten gelöschte Daten noch etwa { $count } Tag lang.
       *[other] Backups enthalten gelöschte Daten noch etwa { $count } Tage lang.
    }
backups-by-operator = Etwaige Backups enthalten gelöschte Daten, bis die Person, die den Bot betreibt, sie löscht.
help = **Ich gebe dir Rollen für deinen Charakter aus Final Fantasy XIV** Du weist einmal nach, dass er dir gehört, und ich halte deine Rollen aktuell. Hinken sie nach einem Weltentransfer hinterher, führe `/refresh` aus. Ein Server sieht nur die Charaktere, die du dort anzeigst.
help-in-dm = Führe zum Start `/verify` auf einem Server aus, auf dem ich bin.
help-privacy-page = [Was gespeichert wird und wer es sieht](<{ $url }>)
help-privacy-short = Ich speichere deine Discord-ID, die öffentlichen Angaben deiner Charaktere und die Server, auf denen du sie verwendest.
operator-name = Dieser Bot wird betrieben von { $name }.
operator-contact = Bei Fragen und Problemen oder zu deinen Daten:
help-everyone = Für dich
help-moderators = Für Moderatoren
help-admins = Für Admins

## Profile codes

verify-or-code = Du möchtest dort keinen Account? Dann wähle **Mit Profilcode verifizieren**: Dabei fügst du einen Code in dein Charakterprofil im Lodestone ein, der offiziellen Seite des Spiels.
verify-code-needs-none = Ein Profilcode braucht keines.
verify-by-code = Weise nach, dass ein Charakter dir gehört: Füge dazu einen Code in sein Profil im Lodestone ein, der offiziellen Seite des Spiels.
verify-no-way = Bei diesem Bot können sich Mitglieder nicht selbst verifizieren. Bitte das Serverteam, für dich zu bürgen.
form-character = Charakter verifizieren
    .label = Name und Welt oder Lodestone-Link
    .example = Sample Alpha @ Balmung
code-steps = So weist du nach, dass { $character } dir gehört:
    1. Kopiere den Code unten.
    2. Klicke auf **Vorstellung bearbeiten** und achte darauf, dass du mit diesem Charakter angemeldet bist. Füge den Code irgendwo in den Profiltext ein und speichere.
    3. Klicke auf **Prüfen**. Ein paar Minuten lang sehe ich auch von selbst nach.
    -# Der Code ist nur für dich, funktioniert einmal und gilt bis { $when }. Danach kannst du ihn wieder löschen. **Füge nie einen Code ein, den dir jemand anderes gegeben hat**: Damit würdest du dieser Person deinen Charakter überlassen.
code-not-there-yet = Ich sehe deinen Code noch nicht in der Vorstellung von { $character }. Nach dem Speichern kann es ein paar Minuten dauern, bis er erscheint. Vergewissere dich, dass du ihn bei diesem Charakter gespeichert hast und nicht bei einem Twink, und klicke dann erneut auf **Prüfen**.
code-private = Das Profil von { $character } ist privat, deshalb sehe ich die Vorstellung nicht. Stelle in den Privatsphäre-Einstellungen des Lodestone **Profil** auf öffentlich und versuche es erneut. Danach kannst du es wieder auf privat stellen.
code-hidden = Der Lodestone verbirgt diesen Charakter. Gib dort in den Privatsphäre-Einstellungen die **Charakterseite** für alle frei, stelle **Profil** auf öffentlich und versuche es erneut. Danach kannst du beides wieder zurückstellen.
code-expired = Dieser Code ist abgelaufen oder wurde schon benutzt. Mit `/verify` bekommst du einen neuen.
code-cooling-down = Ich habe gerade erst nachgesehen. Warte zehn Sekunden und prüfe dann erneut.
code-too-many = Ich kann pro halbe Stunde { $limit }-mal für dich im Lodestone nachsehen. Versuche es { $when } erneut.
code-try-later = Versuche es später erneut.
code-tell-staff = Sag dem Serverteam Bescheid. Es kann das an den Betreiber des Bots weitergeben.
lookup-no-such-id = Im Lodestone gibt es keinen Charakter mit dieser ID. Prüfe, ob sie stimmt. Bei einem neuen Charakter kann es einen Tag dauern, bis er erscheint.
lookup-no-such-name = Die Lodestone-Suche findet auf dieser Welt niemanden mit genau diesem Namen. Prüfe die Schreibweise oder gib den Link zum Profil an. Bei einem neuen Charakter kann es einen Tag dauern, bis er erscheint.
lookup-busy = Gerade warten zu viele Anfragen auf den Lodestone. Versuche es in ein paar Minuten erneut.

## /vouch and /roster

vouch-done = Du hast für { $member } als { $character } gebürgt. Das gilt nur auf diesem Server.
vouch-already = { $member } hat diesen Charakter hier schon.
vouch-removed = Die Bürgschaft für { $member } als { $character } ist zurückgenommen.
vouch-none = Für { $member } gibt es hier keine solche Bürgschaft. Einen Charakter, den das Mitglied selbst nachgewiesen hat, sperrst du mit `/block add`.
vouch-which = { $member } hat Bürgschaften für { $characters }. Gib mit `character:` an, welche du meinst.
vouch-needs-world = Gib den Lodestone-Link oder die Lodestone-ID des Charakters an, oder seinen Namen und eine Welt, die ich kenne, etwa `Sample Alpha @ Balmung`.
vouch-open-quote = In dieser Zeile wird ein Anführungszeichen nicht geschlossen, deshalb wurden die Zeilen danach nicht gelesen. Entferne es.
vouch-no-member = In der Spalte für das Mitglied steht keine Discord-ID, keine Erwähnung und kein Benutzername.
vouch-not-verified = Laut Datei wurde diese Zeile nicht verifiziert, deshalb lasse ich sie aus.
vouch-username-needs-intent = Discord zeigt mir die Mitgliederliste nicht, deshalb brauche ich die ID statt des Benutzernamens.
vouch-no-such-username = Kein Mitglied hat genau diesen Benutzernamen. Ein Anzeigename reicht nicht.
vouch-rounded-id = Ein Tabellenprogramm hat die Discord-ID gerundet, und raten werde ich sie nicht. Exportiere die Liste erneut und öffne sie nur dann in einem Tabellenprogramm, wenn diese Spalte als Text formatiert ist.
vouch-several-members = Mehrere Zellen enthalten eine Discord-ID. Füge eine Kopfzeile hinzu, in der die richtige Spalte „user“ heißt.
vouch-no-character = In der Spalte für den Charakter steht weder ein Lodestone-Link oder eine ID noch ein Name mit bekannter Welt.
vouch-several-characters = Mehrere Zellen kommen als Charakter infrage. Füge eine Kopfzeile hinzu, in der die richtige Spalte „character“ heißt.
vouch-not-in-server = Dieser Nutzer ist nicht auf diesem Server.
vouch-bot = Dieser Nutzer ist ein Bot.
vouch-hidden = Der Lodestone verbirgt diesen Charakter, deshalb kann ich Name und Welt nicht ermitteln. Seine Charakterseite muss freigegeben sein, das Profil darf privat bleiben.
vouch-shown-by-another = Ein anderes Mitglied hat diesen Charakter hier schon.
vouch-stopped = Der Vorgang wurde gestoppt, oder wer ihn gestartet hat, darf nicht mehr bürgen.
import-too-large = Die Datei ist größer als 2 MB. Teile sie auf und importiere die Teile nacheinander.
import-too-many-rows = Die Datei hat mehr als { $limit } Zeilen. Teile sie auf und importiere die Teile nacheinander.
import-not-text = Das ist keine Textdatei. Speichere die Liste in deinem Tabellenprogramm als CSV.
import-no-rows = Diese Datei hat keine Zeilen. Jede braucht eine Discord-ID oder einen Benutzernamen und dazu einen Lodestone-Link, eine ID oder Name und Welt.
import-one-column = Diese Datei hat nur eine Spalte. Ich brauche eine für das Mitglied und eine für den Charakter, getrennt durch Komma, Semikolon, Tabulator oder `|`.
import-too-many-columns = Diese Datei hat eine Zeile mit mehr als { $limit } Spalten. Lösche die, die ich nicht brauche, und versuche es erneut.
import-json = Das ist eine JSON-Datei. Mach daraus eine CSV-Datei mit einer Zeile pro Mitglied und Charakter.
import-busy = Ich lese gerade andere Dateien. Versuche es in einer Minute erneut.
server-busy = Ich arbeite noch an anderen Befehlen von diesem Server. Versuche es in einer Minute erneut.
not-approved = Wer diesen Bot betreibt, hat ihn für diesen Server nicht freigegeben.
operator-only = Das kann nur entscheiden, wer diesen Bot betreibt.
import-which-column = **Ich kann nicht erkennen, welche Spalte gemeint ist.** Wähle sie im passenden Menü. Vor dem Import zeige ich dir die Zeilen.
import-reads-member = - Mitglied: { $columns }
import-reads-character = - Charakter: { $columns }
import-reads-world = - Welt: { $columns }
import-reads-status = - Ob verifiziert wurde: { $columns }
import-column = Spalte { $columns }
import-column-none = keine Spalte
import-column-open = ❔ **welche Spalte?**
menu-member-column = Spalte für das Mitglied wählen
menu-character-column = Spalte für den Charakter oder den Vornamen wählen
menu-world-column = Spalte für die Welt wählen
menu-status-column = Spalte wählen, die sagt, wer verifiziert wurde
menu-no-column = Keine Spalte
import-preview = **Gelesene Zeilen: { $total }.** Geplante Bürgschaften: { $new }. Hier schon verknüpft oder doppelt: { $same }. Unbrauchbar: { $failed }.
import-row = - Zeile { $line }: { $text }
import-rounded = { $count ->
        [one] ⚠️ { $count } Discord-ID endet auf Nullen, als hätte ein Tabellenprogramm sie gerundet. Ich verwende sie nur, wenn ein Mitglied genau diese ID hat.
       *[other] ⚠️ { $count } Discord-IDs enden auf Nullen, als hätte ein Tabellenprogramm sie gerundet. Ich verwende sie jeweils nur, wenn ein Mitglied genau diese ID hat.
    }
import-what-follows = Jedes Mitglied bekommt eine Bürgschaft in deinem Namen und die Rollen für seinen Charakter. Ich schlage jeden Charakter im Lodestone nach. Das dauert insgesamt { $time }.
import-nothing = Es gibt nichts zu importieren.
import-progress = ⏳ Der Import läuft. Erledigte Zeilen: { $done } von { $total }. Der Rest dauert { $time }.
import-goes-on = Der Import läuft von selbst weiter. Verbleibende Zeilen: { $left }.
import-waits = Der Import wartet und geht dann von selbst weiter.
import-finished = **Der Import ist beendet.** Neue Bürgschaften: { $added }. Hier schon verknüpft oder doppelt: { $same }. Fehlgeschlagen: { $failed }.
import-see-file = Die Datei enthält jede fehlgeschlagene Zeile unverändert, mit Zeilennummer und Ursache. Korrigiere sie und importiere diese Datei.
import-expired = Diese Vorschau ist abgelaufen oder wurde durch eine neuere ersetzt. Führe `/vouch import` erneut aus.
status-import-running = **Import:** läuft
status-import-ended = **Import:** beendet, { $added ->
        [one] { $added } neue Bürgschaft
       *[other] { $added } neue Bürgschaften
    }
roster-heading = { $count ->
        [0] Hier ist noch kein Mitglied verifiziert.
        [one] **Hier verifiziert: { $count } Charakter**
       *[other] **Hier verifiziert: { $count } Charaktere**
    }
roster-code = Profilcode
roster-vouch = Bürgschaft
roster-vouched-by = Bürgschaft von { $by }
roster-unshown = **Bei { $company }, aber hier nicht verifiziert: { $count }**
roster-all-shown = Alle in dieser Gesellschaft sind hier verifiziert.
roster-none-in-company = Niemand aus dieser Freien Gesellschaft ist hier verifiziert.
roster-unlinked = **Mit einer Rolle dieser Gesellschaft, aber ohne Charakter: { $count }**
roster-unlinked-unknown = Ohne den Server Members Intent kann ich nicht auflisten, wer Rollen dieser Gesellschaft hat, aber keinen Charakter.
roster-unshown-cell = hier nicht verifiziert
roster-unlinked-cell = kein Charakter
roster-vouched = { $count ->
        [0] Hier gibt es keine Bürgschaft.
        [one] **Per Bürgschaft: { $count } Charakter**
       *[other] **Per Bürgschaft: { $count } Charaktere**
    }
roster-blocked = { $count ->
        [0] Niemand zeigt hier einen gesperrten Charakter an. Alle Sperren zeigt `/block list`.
        [one] **Hier angezeigt und gesperrt: { $count } Charakter**
       *[other] **Hier angezeigt und gesperrt: { $count } Charaktere**
    }
roster-unverified = { $count ->
        [0] Alle Mitglieder sind hier verifiziert
        [one] Hier nicht verifiziert: { $count } Mitglied
       *[other] Hier nicht verifiziert: { $count } Mitglieder
    }
roster-unverified-part = Hier nicht verifiziert: { $count } in diesem Block von bis zu { $size } Mitgliedern
roster-joined = beigetreten { $when }
roster-holds-role = hat eine Rolle der Gesellschaft
roster-named-like = 💡 heißt wie { $character }, den niemand verifiziert hat
roster-nickname-of = 💡 { $member } trägt diesen Namen
roster-mentions = Um die Mitglieder dieser Seite zu erinnern, kopiere dies in eine Nachricht:
roster-needs-intent = Um die Unverifizierten aufzulisten, brauche ich die Mitgliederliste, aber Discord zeigt sie mir nicht. { turn-intent-on }
roster-needs-company = Keine Regel hier nennt eine Freie Gesellschaft. Gib mit `company:` eine an.
roster-unlinked-elsewhere = Auf einem Server dieser Größe zeigt die Liste der Unverifizierten, wer Rollen der Gesellschaft ohne Charakter hat.
roster-nicknames-elsewhere = Auf einem Server dieser Größe vergleiche ich hier nur einen Teil der Nicknames. Die Liste der Unverifizierten vergleicht alle.
roster-too-large = Die Datei hat bei etwa { $count } Zeilen Discords Grenze von 10 MB überschritten. Lade mit `show:` einen Teil herunter oder lies alles über die API.
roster-file = { $count ->
        [one] Die Datei hat { $count } Zeile.
       *[other] Die Datei hat { $count } Zeilen.
    }
button-first-page = Erste Seite
button-next-batch = Nächster Block
column-discord-name = Discord-Name
column-datacenter = Datenzentrum
column-region = Region
column-main = Main
column-date = Datum
column-vouched-by = Verbürgt von
stats-heading = { $count ->
        [0] Hier ist noch kein Mitglied verifiziert
        [one] { $count } Mitglied ist verifiziert
       *[other] { $count } Mitglieder sind verifiziert
    }
stats-share = von { $total } ({ $percent } %)
stats-share-about = von etwa { $total }, mit Bots ({ $percent } %)
stats-blocked = { $count ->
        [one] ⛔ { $count } davon hat nur gesperrte Charaktere.
       *[other] ⛔ { $count } davon haben nur gesperrte Charaktere.
    }
stats-regions = Regionen
stats-datacenters = Datenzentren
stats-worlds = Welten
stats-companies = Freie Gesellschaften
stats-proofs = Art des Nachweises
stats-weeks = Verifizierungen pro Woche
stats-others = in { $count } weiteren
stats-footer = Mitglieder zählen mit ihrem Main, gesperrte Charaktere stehen in keinem Balken. In den Wochen zählt erneut, wer die Verknüpfung löst und sich wieder verifiziert.
rule-no-such-region = { $typed } ist keine Region. Es gibt Nordamerika, Europa, Japan und Ozeanien.
settings-file-comment = Die Aetherpass-Einrichtung eines Discord-Servers. /settings import liest sie.
    Die Schlüssel sind die von /settings und /roles rule. Rollen und Kanäle stehen mit Namen da.
    Eine weggelassene Einstellung bleibt, wie sie ist, und "" schaltet sie aus.
settings-exported = { $count ->
        [one] Diese Datei enthält die Einstellungen und { $count } Regel, aber nichts über Mitglieder. `/settings import` liest sie auf jedem Server.
       *[other] Diese Datei enthält die Einstellungen und { $count } Regeln, aber nichts über Mitglieder. `/settings import` liest sie auf jedem Server.
    }
settings-export-namesakes = Einige Rollen heißen gleich, deshalb nummeriert die Datei sie: { $names }
settings-export-left-out = Ausgelassen, weil die Rolle in `unless:` keine Regel hat: { $rules }
settings-export-no-log = Ich sehe den Log-Kanal nicht, deshalb sagt die Datei nichts über das Log.
settings-file-too-large = Die Datei ist größer als 1 MB, enthält also keine Einstellungen. Solche Dateien erstellt `/settings export`.
settings-file-not-text = Die Datei ist kein Text. Speichere sie als reinen Text, so wie `/settings export` sie erstellt.
settings-file-line = Zeile { $line }: { $cause } Es wurde nichts geändert.
settings-file-syntax = Das ist kein gültiges TOML. Suche nach einem doppelten Schlüssel oder nach Text ohne gerade Anführungszeichen.
settings-file-too-many-roles = `optional_roles` nennt mehr als die { $limit } Rollen, die ein Server haben kann.
settings-file-too-many-entries = Die Datei hat über { $limit } Schlüssel und Werte, mehr als ein Server je braucht.
settings-file-format = Die Datei muss mit `format = 1` beginnen, ein anderes Format lese ich nicht. `/settings export` zeigt, wie sie aussieht.
settings-file-unknown-key = In diesem Teil der Datei kenne ich keinen Schlüssel { $key }.
settings-file-bad-value = `{ $key }` erwartet `{ $takes }`.
settings-file-no-role = Dieser Regel fehlt `role`.
settings-file-who = Eine Regel hat entweder `who` oder Bedingungen wie `world`. Nur diese und die Verifizierten können `unless` haben.
settings-file-same-name = Hier heißen mehrere { $name }. Ändere einen der Namen in Discord.
settings-file-as-typed = Zeile { $line }: { $doubt } Wenn du die Datei anwendest, übernehme ich es so.
settings-file-more-as-typed = Die Datei hat noch { $count } solche Namen, die ebenfalls unverändert übernommen werden.
settings-file-left-out = Zeile { $line } wird übergangen, weil es { $name } auf diesem Server nicht gibt.
settings-import-nothing = Diese Datei zu importieren würde nichts ändern.
settings-import-heading = Was der Import dieser Datei bewirken würde
settings-import-settings = Zu ändernde Einstellungen: { $count }
settings-import-roles = Zu erstellende Rollen: { $count }
settings-import-rules = Neue Regeln: { $count }
settings-import-removed = Zu entfernende Regeln: { $count }
settings-import-staying = Nicht in der Datei, bleibt aber: { $count }
settings-import-use-replace = Dieser Server hat mehr als die Datei. Damit er ihr gleicht, importiere sie mit `replace:True`.
settings-import-stopped = Keine Regel und keine Einstellung wurde geändert, und die schon erstellten Rollen verwende ich weiter.
settings-imported = Importiert. Erstellte Rollen: { $roles }. Neue Regeln: { $rules }. Geänderte Einstellungen: { $settings }.
settings-imported-removed = Entfernte Regeln: { $count }.
api-off = Die API dieses Bots ist aus. Sein Betreiber kann `api.enabled` setzen.
api-needs-intent = Die API muss wissen, wer den Server verlassen hat, aber Discord sagt es mir nicht. { turn-intent-on }
api-needs-name = Gib dem Schlüssel einen Namen, etwa den der App, die ihn nutzen wird.
api-too-many = Ein Server kann { $limit } Schlüssel haben. Widerrufe zuerst einen mit `/api revoke`.
api-name-taken = Es gibt schon einen Schlüssel namens { $name }. Wähle einen anderen Namen oder widerrufe ihn mit `/api revoke`.
api-key-made = Das ist der Schlüssel **{ $name }**. Kopiere ihn jetzt, ich kann ihn nicht noch einmal zeigen. Wer ihn hat, kann lesen, was `/whois` hier zeigt, und Mitglieder erfahren das, bevor sie einen Charakter anzeigen. Er endet, wenn du gehst, deine Daten löschst oder „Server verwalten“ oder „Mitglieder im Timeout“ verlierst.
api-address = Die Routen sind unter <{ $url }> beschrieben.
api-keys = { $count ->
        [0] Dieser Server hat keinen API-Schlüssel. `/api create` erstellt einen.
        [one] **{ $count } API-Schlüssel**
       *[other] **{ $count } API-Schlüssel**
    }
api-key = - **{ $name }** · erstellt von { $by } { $when } · { $used }
api-used = zuletzt benutzt { $when }
api-never-used = nie benutzt
api-no-such-key = Es gibt keinen Schlüssel namens { $name }. `/api list` zeigt alle.
api-key-revoked = Der Schlüssel **{ $name }** funktioniert nicht mehr.
column-member = Discord-Mitglied
column-character = Charakter-Link
column-name = Name
column-world = Welt
column-company = Freie Gesellschaft
column-rank = Rang
column-proof = Nachweis
column-blocked = Gesperrt
column-reason = Grund
column-time = Zeit (UTC)
column-event = Ereignis
column-details = Details
cell-yes = ja
column-line = Zeile
column-cause = Ursache

## /whois and /block

member-or-character = Gib entweder `member:` oder `character:` an.
discord-id = Diese Zahl ist zu lang für eine Lodestone-ID. Wenn es eine Discord-ID ist, gib sie bei `member:` an.
press-one = Welchen meinst du?
give-the-id = Führe den Befehl erneut aus, mit der ID des Charakters, den du meinst.
whois-none = { $member } hat auf diesem Server keinen Charakter.
whois-heading = { $count ->
        [one] { $member } hat hier { $count } Charakter:
       *[other] { $member } hat hier { $count } Charaktere:
    }
whois-main = ⭐ Hauptcharakter
whois-vouched = 🤝 per Bürgschaft
whois-blocked = ⛔ gesperrt
whois-member-blocked = ⛔ Eine Sperre trifft dieses Mitglied, deshalb bekommt keiner seiner Charaktere eine Rolle.
whois-several = Dazu passen hier { $count } Charaktere:
whois-several-more = - und { $count } mehr: Gib auch die Welt an, um die Suche einzugrenzen
whois-nobody = Kein Mitglied dieses Servers ist hier als { $typed } verifiziert.
whois-nobody-by-id = Kein Mitglied dieses Servers ist hier als der Charakter mit der Lodestone-ID { $id } verifiziert.
block-needs-id = Gib stattdessen die Lodestone-ID oder den Lodestone-Link des Charakters an.
block-too-many = Ein Server kann höchstens { $limit } Sperren haben. Hebe zuerst mit `/block remove` einige auf.
block-done = { $count ->
        [one] { $characters } ist jetzt gesperrt. Für diesen Charakter gibt es hier keine Rollen, egal mit welchem Account.
       *[other] { $characters } sind jetzt gesperrt. Für diese Charaktere gibt es hier keine Rollen, egal mit welchem Account.
    }
block-in-advance = -# Hier ist kein Mitglied als dieser Charakter verifiziert. Wenn das erste, das sich so verifiziert, nicht unter dir steht, hebe ich die Sperre auf und protokolliere das.
block-already = { $count ->
        [one] { $characters } ist schon gesperrt.
       *[other] { $characters } sind schon gesperrt.
    }
block-lifted = { $count ->
        [one] { $characters } ist entsperrt. Für diesen Charakter kann es hier wieder Rollen geben.
       *[other] { $characters } sind entsperrt. Für diese Charaktere kann es hier wieder Rollen geben.
    }
block-not-blocked = { $count ->
        [one] { $characters } ist nicht gesperrt.
       *[other] { $characters } sind nicht gesperrt.
    } `/block list` zeigt die gesperrten Charaktere.
block-list = { $count ->
        [0] Hier ist zurzeit kein Charakter gesperrt.
        [one] **Hier ist { $count } Charakter gesperrt**
       *[other] **Hier sind { $count } Charaktere gesperrt**
    }
block-entry = { $when } gesperrt
block-entry-by = { $when } von { $by } gesperrt
block-entry-by-ban = { $when } durch einen Bann gesperrt
block-entry-now = { $first }, jetzt { $member }
block-new-reason = Dein Grund hat den bisherigen ersetzt.
block-outlasts-ban = Das geschah durch einen Bann und bleibt jetzt auch, wenn dieser aufgehoben wird.
block-reaches = -# Hier gilt eine Sperre für das Mitglied: Wer das anzeigt oder angezeigt hat und unter dir steht, bekommt mit keinem Charakter eine Rolle.
block-others = Das betrifft auch { $members }: Dieses Konto zeigt hier jetzt einen solchen Charakter an.
block-passed-on = { $character } habe ich nicht gesperrt, weil { $member } den Charakter inzwischen nachgewiesen hat.
block-misses-vouched = -# Für diesen Charakter wurde nur gebürgt, sein Mitglied kann also mit einem anderen weiter Rollen bekommen. `/block add` mit `member:` verhindert auch das.
whois-earlier = Früher
whois-until = zuletzt gesehen { $when }
whois-copy = Stand bei { $provider }: { $when }. Ein späterer Transfer fehlt vielleicht.
history-heading = { $count ->
        [one] Verlauf des letzten Tages
       *[other] Verlauf der letzten { $count } Tage
    }
history-empty = Es gibt keine Einträge. Der Verlauf beginnt mit seinem Einschalten.
history-no-such-name = Im Verlauf gibt es keinen Charakter namens { $typed }. Prüfe die Schreibweise oder gib seine Lodestone-ID oder URL an.
history-is-off = Dieser Server führt keinen Verlauf. Wer **Server verwalten** darf, kann ihn mit `/settings history` einschalten.
history-file-cut = Die Datei enthält nur die letzten { $count } Zeilen, da Discord keine größere annimmt. Frage nach einem Mitglied oder Charakter, um weiter zurückzugehen.

## /roles

mapped = { $role } bekommen { $who }.
mapped-already = { $role } bekommen bereits { $who }.
mapped-in-place-of = Das ersetzt { $rules }.
mapped-also-by = { $role } gibt es außerdem für: { $rules }.
mapped-company-size = { $count ->
        [one] [{ $company }](<{ $url }>) hat laut Lodestone { $count } Mitglied.
       *[other] [{ $company }](<{ $url }>) hat laut Lodestone { $count } Mitglieder.
    }
mapped-guest-without-company = ⚠️ Noch nennt keine Regel eine Freie Gesellschaft, deshalb betrifft das alle Verifizierten. Mit `/roles company` fügst du eine hinzu.
mapped-includes-present = Das gilt auch für alle, die schon hier sind.
mapped-without-intent = ⚠️ Discord zeigt mir weder die Mitglieder noch, wer beitritt. Deshalb bekommt die Rolle nur, wer einen Charakter entfernt. { turn-intent-on }
map-strict-would-take = { $count ->
        [one] ⚠️ Im strikten Modus würde außerdem **{ $count } Mitglied** { $role } verlieren, weil es die Regel dafür nicht erfüllt.
       *[other] ⚠️ Im strikten Modus würden außerdem **{ $count } Mitglieder** { $role } verlieren, weil sie die Regel dafür nicht erfüllen.
    }
ask-for-both = ⚠️ { $role } ginge sowohl an verifizierte als auch an nicht verifizierte Mitglieder und würde daher niemanden aus einem Kanal fernhalten. { $count ->
        [0] Von den jetzigen Mitgliedern bekäme niemand die Rolle, Neuzugänge aber schon.
        [one] **{ $count } Mitglied** würde die Rolle jetzt bekommen.
       *[other] **{ $count } Mitglieder** würden die Rolle jetzt bekommen.
    }
ask-called-verified = ⚠️ Damit geht { $role } an alle, die **nicht** verifiziert sind. Meintest du `/roles verified`? { $count ->
        [0] Von den jetzigen Mitgliedern bekäme niemand die Rolle, Neuzugänge aber schon.
        [one] **{ $count } Mitglied** würde die Rolle jetzt bekommen.
       *[other] **{ $count } Mitglieder** würden die Rolle jetzt bekommen.
    }
ask-losses = { $count ->
        [0] Niemand würde eine Rolle verlieren.
        [one] ⚠️ **{ $count } Mitglied würde Rollen verlieren:** { $roles }
       *[other] ⚠️ **{ $count } Mitglieder würden Rollen verlieren:** { $roles }
    }
ask-losses-role = { $role } ({ $count })
ask-awaiting-a-read = { $count ->
        [one] ⚠️ **{ $count } Mitglied** behält eine Rolle, bis ich seine Lodestone-Seiten gelesen habe, und verliert sie, falls diese den Anspruch nicht belegen.
       *[other] ⚠️ **{ $count } Mitglieder** behalten eine Rolle, bis ich ihre Lodestone-Seiten gelesen habe, und verlieren sie, falls diese den Anspruch nicht belegen.
    }
ask-shorter-history = { $count ->
        [0] ⚠️ Das löscht sofort und endgültig den ganzen Verlauf.
       *[other] ⚠️ Der Verlauf wird kürzer, was seine älteren Zeilen sofort löscht.
    }
ask-shorter-history-frees-alts = ⚠️ Wer davor einen gesperrten Charakter verborgen hat, bekommt mit den anderen wieder Rollen.
ask-long-work = { $count ->
        [one] ⏳ Das betrifft { $count } Mitglied und dauert **{ $time }**.
       *[other] ⏳ Das betrifft { $count } Mitglieder und dauert **{ $time }**.
    } Schneller erlaubt es Discord nicht. Neue Verifizierungen haben währenddessen Vorrang.
ask-unseen-nicknames = ⚠️ Das ersetzt jeden Nickname, den ein verifiziertes Mitglied selbst gewählt hat. Discord zeigt mir die Mitglieder nicht, daher kann ich sie nicht zählen.
ask-chosen-nicknames = { $count ->
        [one] ⚠️ Das ersetzt **{ $count } Nickname**, den ein Mitglied selbst gewählt hat.
       *[other] ⚠️ Das ersetzt **{ $count } Nicknames**, die Mitglieder selbst gewählt haben.
    }
ask-reuses-outsiders-role = ⚠️ { $role } ist auf diesem Server die Rolle für Außenstehende und ginge auch an { $who }. Wenn du das nicht willst, brich ab und benenne die Rolle zuerst um.
ask-staff-role = ⚠️ { $role } hat Moderationsrechte wie Bannen, Kicken oder Löschen, und die gingen an { $who }. Für eine Bürgschaft gibt es eine solche Rolle nie.
unproved-power = { $role } hat Macht über den Server. Ohne nachgewiesenen Charakter haben sie: { $members }. Eine Degradierung im Spiel entzieht sie ihnen deshalb nicht, und im strikten Modus verlieren sie sie. Bitte diese Mitglieder um `/verify`.
map-expired = Diese Rückfrage ist abgelaufen. Führe den Befehl erneut aus.
map-too-many = Ein Server kann höchstens { $limit } Regeln haben. Entferne zuerst mit `/roles remove` einige.
map-not-a-name = { $typed } kann weder eine Welt noch ein Datenzentrum sein: Gib einen einzelnen Namen aus höchstens 32 Buchstaben und Ziffern an. { pick-a-suggestion }
map-is-world = Das ist eine Welt: Dafür gibt es `/roles world`.
map-is-datacenter = Das ist ein Datenzentrum: Dafür gibt es `/roles datacenter`.
map-use-as-typed = Falls der Name ganz neu im Spiel ist, kann ich ihn wie eingegeben verwenden.
map-one-doubt-only = Pro Regel kann ich nur einen unbekannten Namen annehmen. Prüfe die Schreibweise und führe den Befehl erneut aus.
map-exempt-role = { $role } ist die Ausnahmerolle. Wähle eine andere Rolle oder ändere das mit `/settings exempt`.
deleted-role = gelöschte Rolle
rules-heading = { $count ->
        [0] Es gibt noch keine Regeln. Mit `/setup` erstellst du die ersten.
        [one] **{ $count } Regel**
       *[other] **{ $count } Regeln**
    }
rules-broken = ⚠️ kann nicht vergeben werden
rules-optional = (optional)
rules-off-by-default = (optional, anfangs aus)
optional-on = { $role } ist optional.
optional-on-effect = Wem sie zusteht, hat sie, bis er sie mit `/myroles` ablehnt.
optional-awaits-rule = Füge jetzt mit `/roles rule` ihre Regel hinzu. Wer sie verdient, kann sie dann mit `/myroles` wählen.
optional-off-by-default = Wer sie verdient, kann sie mit `/myroles` wählen. Wer sie schon hat, behält sie.
optional-off = { $role } ist nicht optional.
optional-off-effect = Alle, denen sie zusteht, bekommen sie, auch wer sie abgelehnt hatte.
optional-needs-rule = Keine Regel vergibt { $role }, es gibt also nichts abzulehnen. Lege zuerst eine Regel dafür an.
optional-is-door = { $role } kann nicht optional sein: Die Rollen für Verifizierte, für Unverifizierte und für den Zugang entscheiden, wer hineinkommt. Mit `/settings access` änderst du die Rolle für den Zugang.
access-is-optional = { $role } ist optional und kann daher nicht die Zugangsrolle sein. Schalte das zuerst mit `/roles optional` aus.
my-roles-heading = Deine optionalen Rollen
my-roles-choose = Wähle die aus, die du haben möchtest. Eine abgelehnte bleibt weg, auch wenn du gehst und wiederkommst.
my-roles-none-earned = Dir steht gerade keine der optionalen Rollen dieses Servers zu. `/characters` zeigt, welche deiner Charaktere hier zählen.
my-roles-none-optional = Dieser Server hat keine optionalen Rollen. Seine Admins können mit `/roles optional` eine festlegen.
my-roles-changed = Die angebotenen Rollen haben sich geändert, deshalb habe ich nichts gespeichert. Wähle erneut.
menu-my-roles = Keine optionale Rolle
profiles-on = Mitglieder können jetzt mit `/profile` die Karten anderer sehen, sobald diese sie hier freigegeben haben.
profiles-off = Mitglieder können die Karten anderer nicht aufrufen. Die eigene können sie weiterhin ansehen und posten.
card-jobs = Beste Jobs
card-level = Stufe { $level }: { $jobs }
card-clears = Abschlüsse
card-proved = Nachgewiesen bei { $providers }
card-vouched = Vom Serverteam verbürgt
card-is-closed = Andere Mitglieder können diese Karte nicht aufrufen. `/profile` mit `post:True` postet sie in einem Kanal.
card-is-open = Alle Mitglieder dieses Servers können diese Karte mit `/profile` sehen.
card-other-is-open = Andere Mitglieder sehen deine Karte von { $character }, nicht diese.
card-none = { $member } hat hier keine freigegebene Karte.
card-profiles-off = Auf diesem Server können Mitglieder die Karten anderer nicht aufrufen. Seine Admins können das mit `/settings profiles` erlauben.
card-not-shown = Kein solcher Charakter von dir zählt auf diesem Server. `/characters` zeigt, welche zählen.
card-only-own = `post:` und `character:` gelten nur für deine eigene Karte. Lass sie weg, um die eines anderen Mitglieds zu sehen.
card-may-not-post = Du kannst hier keine Nachrichten senden, also poste ich deine Karte hier nicht. Versuche es in einem Kanal, in dem du das kannst.
card-cannot-post = Discord lässt mich hier nicht posten. Versuche einen anderen Kanal oder bitte einen Admin, mir hier „Kanal ansehen“ und „Nachrichten senden“ zu geben.
card-cooling-down = Du hast gerade erst eine Karte gepostet. Du kannst { $when } wieder posten.
card-posted = Ich habe deine Karte von { $character } in diesem Kanal gepostet.
button-open-card = Karte für Mitglieder freigeben
button-close-card = Freigabe meiner Karte beenden
rules-no-such-rule = { $typed } passt nicht zu genau einer Regel. { pick-a-suggestion }
rules-removed = { $count ->
        [one] Die Regel { $rules } ist entfernt.
       *[other] { $count } Regeln sind entfernt: { $rules }.
    }
rules-removed-effect = { $count ->
        [one] Wem die Rolle nur dadurch zustand, verliert sie, egal wer sie vergeben hat.
       *[other] Wem die Rollen nur dadurch zustanden, verliert sie. Die Rollen selbst bleiben, und du kannst sie unter Servereinstellungen > Rollen löschen.
    }
rules-removed-unverified = Ich entziehe die Rolle nur denen, denen ich sie gegeben habe. Wer sie schon vorher oder von jemand anderem hatte, behält sie. Um sie allen zu nehmen, lösche sie unter Servereinstellungen > Rollen.
rules-ask-to-remove = { $count ->
        [one] Diese Regel entfernen? { $rules }
       *[other] Diese { $count } Regeln entfernen? { $rules }
    }
rules-ask-to-replace = { $from } durch { $to } ersetzen?
rules-gap-closed = Um die Lücke zu schließen, habe ich diese geändert: { $rules }.
rules-none-for-role = Keine Regel vergibt { $role }.
rules-rule-or-kind = Gib `rule:` an, um eine Regel zu entfernen, oder `kind:` für alle Regeln einer Art, etwa die für alle Welten.
rules-no-such-family = Dieser Server hat keine Regeln dieser Art. `/roles list` zeigt die vorhandenen.
rules-removed-already = Das wurde schon entfernt. `/roles list` zeigt, was übrig ist.
preview-heading = { $count ->
        [0] Eine Synchronisierung würde nichts ändern.
        [one] **Eine Synchronisierung würde bei { $count } Mitglied etwas ändern**
       *[other] **Eine Synchronisierung würde bei { $count } Mitgliedern etwas ändern**
    }
preview-gain = { $count }-mal zu vergeben
preview-lose = { $count }-mal zu entziehen
preview-hindered = { $count }-mal zurückgehalten
preview-nicknames = { $count ->
        [one] { $count } Nickname zu ändern
       *[other] { $count } Nicknames zu ändern
    }
preview-see-explain = `/roles explain` erklärt, warum eine Rolle zurückgehalten wird.
preview-takes = Das dauert { $time }. Schneller erlaubt es Discord nicht.
counting-members = ⏳ Ich gehe die Mitglieder durch: bisher { $count } …
sync-takes-so-far = { $count ->
        [one] Ich lese noch die Mitglieder ein. Bisher ist { $count } zu aktualisieren. Die Dauer nenne ich, sobald ich alle gelesen habe.
       *[other] Ich lese noch die Mitglieder ein. Bisher sind { $count } zu aktualisieren. Die Dauer nenne ich, sobald ich alle gelesen habe.
    }
sync-takes-little = Die Mitglieder zu aktualisieren dauert { $time }.
sync-takes = { $count ->
        [one] { $count } Mitglied zu aktualisieren dauert { $time }. Schneller erlaubt es Discord nicht.
       *[other] { $count } Mitglieder zu aktualisieren dauert { $time }. Schneller erlaubt es Discord nicht.
    } Neue Verifizierungen haben Vorrang.
sync-reading = Synchronisierung läuft: Ich lese die Mitglieder ein …
sync-progress = { $count ->
        [one] Synchronisierung läuft: { $done } von { $count } Mitglied erledigt, noch { $time } …
       *[other] Synchronisierung läuft: { $done } von { $count } Mitgliedern erledigt, noch { $time } …
    }
sync-goes-on = { $count ->
        [one] Die Synchronisierung läuft weiter. Es fehlt noch { $count } Mitglied, das dauert { $time }.
       *[other] Die Synchronisierung läuft weiter. Es fehlen noch { $count } Mitglieder, das dauert { $time }.
    } `/status` zeigt den Fortschritt.
sync-finished = ✅ Synchronisierung abgeschlossen.
sync-some-held-back = Einige Änderungen stehen noch aus. `/status` sagt, bei wem und warum.
sync-without-intent = Dabei wurden nur verifizierte Mitglieder erfasst. { turn-intent-on }
explain-not-here = { $member } ist nicht auf diesem Server.
explain-bot = { $member } ist ein Bot, und Bots lasse ich in Ruhe.
release-nothing = Das ist nicht mehr einbehalten. `/roles explain` zeigt, was es noch ist.
release-ask-all = { $count ->
        [one] **{ $count } Mitglied die einbehaltenen Rollen zurückgeben?** Das beendet auch eine Stummschaltung: { $members }
       *[other] **{ $count } Mitgliedern die einbehaltenen Rollen zurückgeben?** Das beendet auch Stummschaltungen: { $members }
    }
explain-no-character = { $member } hat keinen Charakter, der hier zählt.
explain-main-only = Bei { $member } zählt nur der Hauptcharakter: { $character }.
explain-characters = { $member } ist hier als { $characters } verifiziert.
explain-blocked = Gesperrt: { $characters }.
explain-own = Vorhanden oder zustehend
explain-lacking = Fehlend
explain-has = ✅ { $role }: vorhanden (Regel: { $rule })
explain-owed = ⏳ { $role }: steht dem Mitglied zu (Regel: { $rule }), ist aber noch nicht vergeben
explain-earned-hindered = ⚠️ { $role }: steht dem Mitglied zu (Regel: { $rule }). { $hindrance }
explain-leaving = ⏳ { $role }: wird entzogen. { $reason }.
explain-leaving-hindered = ⚠️ { $role }: müsste entzogen werden. { $reason }. { $hindrance }
explain-unknown-held = ❔ { $role } ({ $rules }): bleibt vorerst. { $cause }
explain-unknown = ❔ { $role } ({ $rules }): fehlt vorerst. { $cause }
explain-from-others = ➖ { $role } ({ $rules }): von jemand anderem vergeben, deshalb lasse ich sie. { $cause }
explain-lacks = ▫️ { $role } ({ $rules }): fehlt. { $cause }
explain-lacks-no-rule = ▫️ { $role }: fehlt, da keine Regel sie vergibt
explain-has-no-rule = ➖ { $role }: vorhanden, aber nicht von mir, denn keine Regel vergibt sie
explain-rest = { $count ->
        [one] ▫️ { $count } weitere Rolle fehlt: { $roles }. { $cause }
       *[other] ▫️ { $count } weitere Rollen fehlen: { $roles }. { $cause }
    }
explain-alike-unknown = ❔ Fehlt vorerst: { $roles }. { $cause }
explain-alike-held = ❔ Behält vorerst: { $roles }. { $cause }

## Free Companies and the Lodestone

lodestone-off = Dafür wird der Lodestone gebraucht, den dieser Bot nicht abfragt. Der Betreiber muss in der Konfiguration `lodestone.enabled = true` setzen und den Bot neu starten.
lodestone-wait = ⏳ Ich lese im Lodestone nach und erwarte deine Antwort { $when }. Ich aktualisiere diese Nachricht dann.
lodestone-throttled = Der Lodestone hat den Bot aufgefordert, weniger Anfragen zu senden.
lodestone-maintenance = Der Lodestone ist wegen Wartungsarbeiten nicht erreichbar.
lodestone-blocked = Der Lodestone lehnt Anfragen von dem Rechner ab, auf dem der Bot läuft.
lodestone-unreadable = Der Lodestone hat eine Seite gesendet, die der Bot nicht lesen kann.
lodestone-list-shifted = Die Mitgliederliste war nicht stimmig. Das passiert, wenn sie sich beim Einlesen ändert.
lodestone-no-such-company = Im Lodestone gibt es keine Freie Gesellschaft mit dieser ID.
lodestone-failed = Eine Anfrage an den Lodestone ist fehlgeschlagen: { $cause }.
company-with-rank = { $company }, { $rank }
company-unreadable = Ich weiß nicht, welche Freie Gesellschaft mit { $typed } gemeint ist. Wähle einen Vorschlag oder füge den Link zu ihrer Seite im Lodestone ein.
company-check-link = Öffne dort ihre Seite und füge den Link hier ein.
company-try-later = Es wurde nichts geändert. Versuche es später erneut.
company-still-reading = Der Lodestone braucht gerade etwas länger. Es wurde nichts geändert. Führe den Befehl in einer Minute erneut aus.
company-too-many = Die Regeln eines Servers können höchstens { $limit } Freie Gesellschaften nennen. Mit `/roles remove` schaffst du Platz.
company-no-such-rank = Bei **{ $company }** hat niemand den Rang { $typed }. Diese Ränge sehe ich: { $ranks }.
company-rank-as-typed = Der Lodestone zeigt nur Ränge, die gerade jemand hat. Ich kann deinen deshalb auch wie eingegeben verwenden.
company-trust-warning = ⚠️ { $role } hat die Berechtigung **{ $permission }**. Mit dieser Regel können alle, die im Spiel diesen Rang vergeben dürfen, auch hier diese Berechtigung vergeben. Sie bleibt, bis der Lodestone eine Herabstufung zeigt. Füge die Regel nur hinzu, wenn du ihnen allen vertraust.
rule-needs-condition = Gib mindestens eine Bedingung an. Für alle verifizierten Mitglieder gibt es `/roles verified`.
rule-rank-needs-company = Ein Rang gehört zu einer Freien Gesellschaft. Gib deshalb auch `company:` an.
rule-no-such-job = Ich kenne keinen Job namens { $typed }. Wähle einen der Vorschläge.
rule-places-disagree = Kein Charakter kann an all diesen Orten zugleich sein. Gib nur den genauesten an.
create-ranks-need-company = Gib bei der Art **Ränge einer Freien Gesellschaft** `company:` an, bei den anderen Arten `within:`.
alert-gone = **{ $company }** ist im Lodestone nicht mehr zu finden und wurde vielleicht aufgelöst. Ich habe deswegen niemandem eine Rolle entzogen.
alert-rank-renamed = Bei **{ $company }** gibt es den Rang **{ $from }** nicht mehr, und alle, die ihn hatten, haben jetzt den Rang **{ $to }**. Vielleicht wurde er umbenannt. Sie behalten ihre Rollen, bis du entscheidest.
alert-many-left = { $count ->
        [one] Viele Mitglieder dieses Servers haben **{ $company }** auf einmal verlassen, und { $count } Charakter fehlt dort noch immer. Er behält seine Rollen, bis du entscheidest.
       *[other] { $count } Charaktere von Mitgliedern dieses Servers haben **{ $company }** auf einmal verlassen. Sie behalten ihre Rollen, bis du entscheidest.
    }
alert-answered = Das ist schon erledigt. `/status` zeigt, was noch offen ist.
log-rank-renamed = { $by } hat die Regeln für **{ $company }** vom Rang **{ $from }** auf **{ $to }** umgestellt.
log-kept-roles-taken = { $by } hat die Änderung bei **{ $company }** bestätigt.
refresh-lodestone = Der Lodestone zeigt { $character }.
refresh-lodestone-company = Der Lodestone zeigt { $character } bei { $company }.
refresh-lodestone-private = Der Lodestone zeigt { $character }. Das Profil ist privat, deshalb sehe ich weder die Freie Gesellschaft noch die Stufen. Stelle es in den Privatsphäre-Einstellungen des Lodestone auf öffentlich und führe den Befehl erneut aus.
refresh-lodestone-hidden = Der Lodestone verbirgt das Profil von { $character }, deshalb sehe ich weder die Freie Gesellschaft noch die Stufen. Stelle es in den Privatsphäre-Einstellungen des Lodestone auf öffentlich und führe den Befehl erneut aus.
refresh-lodestone-not-found = { $character } ist im Lodestone nicht zu finden. Bei einem neuen Charakter kann es einen Tag dauern, bis er erscheint.
refresh-lodestone-no-answer = Der Lodestone hat zu { $character } nicht geantwortet. Deine Rollen bleiben, wie sie sind, und ich versuche es weiter.
status-lodestone = **Lodestone:** letzte Antwort { $when }
status-lodestone-unasked = **Lodestone:** noch keine Antwort
status-lodestone-off = Regeln oder Nicknames auf diesem Server brauchen den Lodestone, den dieser Bot zurzeit nicht abfragt. Deshalb gilt für sie mein letzter Stand. Der Betreiber muss `lodestone.enabled = true` setzen.
status-lodestone-kept = Niemand bekommt oder verliert deswegen eine Rolle.
status-lodestone-resumes = Ich frage { $when } wieder nach.
status-lodestone-move = Der Betreiber muss mit dem Bot vielleicht auf einen anderen Host umziehen.
status-company = { $count ->
        [one] **{ $company }:** { $count } Mitglied, { $when } eingelesen
       *[other] **{ $company }:** { $count } Mitglieder, { $when } eingelesen
    }
status-company-unread = Beim letzten Mal konnte ich die Mitglieder von **{ $company }** nicht einlesen.
status-company-unconfirmed = { $count ->
        [one] { $count } Charakter steht nicht mehr auf der Liste von **{ $company }** und behält seine Rollen nur, weil sein Profil nicht öffentlich ist: { $members }. Ist er ausgetreten, entzieht der Button die Rollen.
       *[other] { $count } Charaktere stehen nicht mehr auf der Liste von **{ $company }** und behalten ihre Rollen nur, weil ihre Profile nicht öffentlich sind: { $members }. Sind sie ausgetreten, entzieht der Button die Rollen.
    }

## /setup

setup-state = **Bisher auf diesem Server**
setup-state-rules = { $count ->
        [one] - { $count } Regel: { $rules }
       *[other] - { $count } Regeln: { $rules }
    }
setup-state-panel = - Ein „Verifizieren“-Button in { $channels }
setup-state-log = - Ein Log in { $channel }
setup-ask-kind = **Für wen ist dieser Server?** Ich schlage passende Rollen vor und zeige dir alles, bevor ich etwas ändere. Was du schon hast, bleibt erhalten.
setup-ask-datacenter = **Welches Datenzentrum?** Im nächsten Schritt kannst du es auf eine Welt eingrenzen.
setup-ask-world = **Ganz { $datacenter } oder eine seiner Welten?**
setup-preview = **Das habe ich vor** Passe es mit den Menüs an oder klicke auf **Übernehmen**.
setup-roles = Rollen
setup-channels = Kanäle
setup-make-role = - Die Rolle **{ $name }** erstellen, für { $who }
setup-use-role = - Die vorhandene Rolle { $role } verwenden, für { $who }
setup-keep-role = - { $role } weiter vergeben, an { $who }
setup-post-panel = - Einen „Verifizieren“-Button in { $channel } posten. Neuzugänge müssen diesen Kanal sehen können.
setup-keep-panel = - Den „Verifizieren“-Button in { $channel } behalten
setup-no-panel = - Keinen „Verifizieren“-Button posten, außer du wählst einen Kanal dafür
setup-start-log = - Verifizierungen und Probleme in { $channel } protokollieren. Das Log nennt die Charaktere der Mitglieder, deshalb sollte nur das Serverteam es sehen.
setup-keep-log = - Das Log in { $channel } behalten
setup-no-log = - Kein Log führen, außer du wählst einen Teamkanal dafür
setup-access = - Bei großem Andrang zuerst die Rolle für { $who } vergeben, denn sie öffnet deine Kanäle
setup-no-guest = - Keine Regel für Gäste anlegen, weil { $role } hier einem anderen Zweck dient. Mit `/roles guest` kannst du eine andere Rolle wählen.
setup-other-language = -# Sprache der neuen Rollen und des Buttons: { $name }. Wenn du das ändern willst, führe zuerst `/settings language` aus.
changed-meanwhile = Die Rollen oder Regeln des Servers haben sich inzwischen geändert, deshalb habe ich nichts gespeichert.
setup-done = ✅ **Dieser Server ist eingerichtet**
setup-role = - { $role } geht an { $who }
setup-gate-heading = Einen Kanal nur für sie öffnen
setup-gate = Geh zu Kanal bearbeiten > Berechtigungen, aktiviere **Privater Kanal** und füge nur die Rolle hinzu, die ihn sehen soll: { $roles }. Bei einer Kategorie gilt das für alle Kanäle, die mit ihr synchronisiert sind.
setup-try-heading = Probier es jetzt aus
setup-gate-panel = Lass { $channel } für alle offen, damit Neuzugänge den Button finden.
setup-gate-no-panel = Lass einen Kanal für alle offen und führe dort `/panel` aus, um einen „Verifizieren“-Button zu posten.
setup-try = Verifiziere einen eigenen Charakter. `/status` findet Probleme, und `/roles create` erstellt je eine Rolle pro Region, Datenzentrum, Welt, Rang oder Abschluss.
menu-verified-role = Vorhandene Rolle für verifizierte Mitglieder verwenden
menu-home-role = Vorhandene Rolle verwenden für: { $rule }
menu-panel-channel = Kanal für den „Verifizieren“-Button wählen
menu-log-channel = Teamkanal für das Log wählen
form-company = Deine Freie Gesellschaft
    .label = Link zu ihrer Seite im Lodestone
    .example = https://de.finalfantasyxiv.com/lodestone/freecompany/…
role-verified = Verifiziert
role-guest = Gast

## /roles create

create-busy = Ich erstelle auf diesem Server gerade schon Rollen. In einer halben Minute siehst du sie mit `/roles list`. Falls dann welche fehlen, versuche es erneut.
create-unknown-area = { $typed } kenne ich weder als Region noch als Datenzentrum.
create-no-room = { $needed ->
        [one] Dafür ist { $needed } neue Rolle nötig, aber Discords Limit von { $limit } lässt nur noch Platz für { $room }.
       *[other] Dafür sind { $needed } neue Rollen nötig, aber Discords Limit von { $limit } lässt nur noch Platz für { $room }.
    } { $excess ->
        [one] Lösche { $excess } Rolle oder grenze die Auswahl mit `within:` ein.
       *[other] Lösche { $excess } Rollen oder grenze die Auswahl mit `within:` ein.
    } Es wurde nichts erstellt.
create-nothing = Es gibt nichts zu erstellen.
create-heading = { $count ->
        [one] **Ich erstelle { $count } Rolle und ordne insgesamt { $mapped } zu.**
       *[other] **Ich erstelle { $count } Rollen und ordne insgesamt { $mapped } zu.**
    }
create-new = Neu: { $roles }
create-reused = Wiederverwendet: { $roles }
create-already-mapped = Schon zugeordnet: { $count }
create-skipped = ⚠️ Übersprungen: { $why }
create-working = { $count ->
        [0] Einen Moment …
        [one] Ich erstelle { $count } Rolle …
       *[other] Ich erstelle { $count } Rollen …
    }
create-done = { $count ->
        [one] Ich habe { $count } Rolle erstellt und insgesamt { $mapped } zugeordnet.
       *[other] Ich habe { $count } Rollen erstellt und insgesamt { $mapped } zugeordnet.
    }
create-next = Verifizierte Mitglieder bekommen jetzt die passenden Rollen. `/setup` ergänzt eine Rolle „Verifiziert“ und einen „Verifizieren“-Button und erklärt, wie du Kanäle nur für Mitglieder öffnest.
create-interrupted = Ich wurde unterbrochen (noch zu erstellen: { $left }). Führe den Befehl gleich noch einmal aus.
create-rate-limited = Discord begrenzt, wie viele Rollen ich erstellen darf, und hat mich gestoppt (noch zu erstellen: { $left }). Führe den Befehl { $when } erneut aus.
create-stopped = Discord hat mich gestoppt (noch zu erstellen: { $left }).
create-fix-role-limit = Der Server hat sein Rollenlimit erreicht: Lösche einige Rollen und führe den Befehl erneut aus.
create-fix-2fa = Dieser Server verlangt 2FA: Bitte den Eigentümer des Bots, sie zu aktivieren, und führe den Befehl erneut aus.
create-fix-permission = Prüfe, ob ich die Berechtigung **Rollen verwalten** habe, und führe den Befehl erneut aus.
create-fix-wait = Warte eine Weile und führe den Befehl erneut aus.

## /panel and /settings

panel = **Verifiziere deinen Charakter aus Final Fantasy XIV**
    Klicke auf **Verifizieren**, um nachzuweisen, dass ein Charakter dir gehört, und hier die passenden Rollen zu bekommen. Dieser Server sieht nur die Charaktere, die du auswählst.
panel-posted = Das Panel ist gepostet.
panel-posted-no-rules = Das Panel ist gepostet. Noch vergibt keine Regel eine Rolle: Mit `/setup` erstellst du die ersten.
cannot-post = Ich kann in { $channel } nicht schreiben. Gib mir dort die Berechtigungen **Kanal anzeigen** und **Nachrichten senden** und versuche es erneut.
cannot-post-in-thread = Ich kann in { $thread } nicht schreiben. Gib mir in { $parent } die Berechtigungen **Kanal anzeigen** und **Nachrichten in Threads senden** und versuche es erneut. Ist der Thread gesperrt, entsperre ihn. Ist er privat, erwähne mich darin.
template-too-long = Eine Vorlage darf höchstens { $limit } Zeichen haben.
template-unbalanced = In dieser Vorlage fehlt zu einer `{"{"}` oder `{"}"}` das Gegenstück.
template-unknown = Es gibt keinen Platzhalter namens { $typed }.
template-no-placeholder = Damit bekämen alle denselben Nickname.
template-placeholders = Verwende { $placeholders }.
cannot-rename = Ich kann keine Nicknames setzen: Mir fehlt die Berechtigung **Nicknames verwalten**. Aktiviere sie unter Servereinstellungen > Rollen für **{ $bot }**.
nickname-off = Nicknames sind ausgeschaltet.
nickname-off-effect = Wo ich einen gesetzt habe, stelle ich den vorherigen wieder her, außer bei Mitgliedern, die inzwischen über mir stehen.
setting-saved = Die Einstellung ist gespeichert.
nickname-on = Verifizierte Mitglieder werden nach diesem Muster benannt: **{ $sample }**. Den Servereigentümer und alle, die über mir stehen, lässt Discord mich nicht umbenennen.
nickname-keeps-chosen = Selbst gewählte Nicknames lasse ich stehen, auch künftig. `replace_chosen:True` ändert das.
nickname-needs-company = Rang und Kürzel setze ich nur bei Mitgliedern einer Freien Gesellschaft ein, die eine Regel nennt. Mit `/roles company` fügst du eine hinzu.
count-main = Für die Regeln zählt nur der Hauptcharakter jedes Mitglieds.
count-all = Für die Regeln zählt jeder Charakter, den ein Mitglied hier hat.
exempt-on = Wer { $role } hat, bekommt nichts Neues, bis diese Rolle wieder entfernt wird.
exempt-off = Es gibt keine Ausnahmerolle.
bad-exempt-role = Damit bekäme fast niemand mehr Rollen. Wähle eine Mute- oder Jail-Rolle, die von keiner Regel vergeben wird.
access-on = { $role } öffnet diesen Server. Wenn sich viele gleichzeitig verifizieren, bekommen zuerst alle Berechtigten diese Rolle und erst danach die übrigen.
access-off = Wenn sich viele gleichzeitig verifizieren, kommt die Rolle für Verifizierte zuerst.
access-needs-rule = Keine Regel vergibt { $role }. Lege zuerst mit `/roles rule` eine an oder wähle eine andere Rolle.
log-on = Ich protokolliere ab jetzt in { $channel }. Das Log nennt die Charaktere der Mitglieder, deshalb sollte nur das Serverteam es sehen.
log-off = Das Log ist ausgeschaltet.
log-busy = Ich muss noch Einträge im bisherigen Log-Kanal posten. Bitte versuche es in einer Minute erneut.
welcome = Willkommen, { $member }!
welcome-on = Das poste ich in { $channel }, wenn ein Mitglied durch Verifizieren zum ersten Mal Zugang erhält. Nur dieses Mitglied wird gepingt.
welcome-placeholder = `{"{"}member{"}"}` erwähnt das Mitglied.
welcome-needs-channel = Gib auch `channel:` an. Um die Begrüßung auszuschalten, lass beides weg.
welcome-off = Ich begrüße niemanden.
welcome-is-told = Mitglieder erfahren vorher, dass darin ihr Charakter vorkommt.
strict-preview = Der strikte Modus entzieht zugeordnete Rollen allen, denen sie nicht zustehen, auch wenn ein Moderator sie vergeben hat. { $count ->
        [0] Im Moment würde niemand eine Rolle verlieren.
        [one] **{ $count } Mitglied würde jetzt Rollen verlieren:**
       *[other] **{ $count } Mitglieder würden jetzt Rollen verlieren:**
    }
strict-preview-role = { $count ->
        [one] - { $role }: { $count } Mitglied
       *[other] - { $role }: { $count } Mitglieder
    }
strict-on = Der strikte Modus ist an.
strict-on-effect = Ich entziehe zugeordnete Rollen allen, denen sie nicht zustehen.
strict-off = Der strikte Modus ist aus. Ich entziehe nur Rollen, die ich selbst vergeben habe oder die einem Mitglied für einen Charakter zustanden.
cannot-see-bans = Discord meldet mir Banns nur, wenn ich die Berechtigung **Audit-Log einsehen** habe. Aktiviere sie unter Servereinstellungen > Rollen für **{ $bot }**.
bans-on = Ein Bann sperrt jetzt die Charaktere, die das Mitglied hier verifiziert hatte. Mit dem Bann enden auch diese Sperren.
bans-off = Ein Bann sperrt keine Charaktere.
bans-without-history = Dieser Server führt keinen Verlauf. Ein Bann erfasst deshalb keinen Charakter, den das Mitglied kurz zuvor ausgeblendet oder entfernt hat.
history-on = { $count ->
        [one] Ab jetzt bewahre ich die Log-Einträge dieses Servers { $count } Tag auf, Älteres ist gelöscht. Moderatoren lesen sie mit `/history`, und Mitglieder erfahren davon, bevor sie einen Charakter anzeigen.
       *[other] Ab jetzt bewahre ich die Log-Einträge dieses Servers { $count } Tage auf, Älteres ist gelöscht. Moderatoren lesen sie mit `/history`, und Mitglieder erfahren davon, bevor sie einen Charakter anzeigen.
    }
history-off = Dieser Server führt keinen Verlauf, und alles Bisherige ist gelöscht.
setting-days = { $count ->
        [one] { $count } Tag
       *[other] { $count } Tage
    }
reach-character = Eine Sperre gilt nur für den gesperrten Charakter.
reach-member = Wer hier einen gesperrten Charakter anzeigt oder laut Verlauf angezeigt hat, bekommt auch mit keinem anderen eine Rolle, sofern er unter der Person steht, die gesperrt hat.
reach-without-history = Dieser Server führt keinen Verlauf, es genügt also, den gesperrten Charakter auszublenden.
reach-ask = ⚠️ **Bis zu { $count } Mitglieder würden ihre Rollen verlieren**, weil sie einen gesperrten Charakter angezeigt haben: { $members }
setup-history = Mit einem Verlauf können Moderatoren nachschlagen, was mit einem Mitglied war, und ein Bann sperrt auch kurz zuvor Ausgeblendetes. Mitglieder werden darauf hingewiesen.
setup-bans-heading = Banns
setup-bans = Hier kann ein gebanntes Mitglied mit neuem Konto und demselben Charakter zurückkehren, solange Banns keine Charaktere sperren.
fast-explanation = **Der schnelle Modus ist bei großem Andrang zwei- bis dreimal so schnell, birgt aber ein kleines Risiko.**
    Discord lässt mich hier etwa eine Rolle pro Sekunde ändern. Müssen Mitglieder deshalb warten, setzt der schnelle Modus zusätzlich alle Rollen eines Mitglieds mit einer einzigen Anfrage, die Discord getrennt zählt.
    Diese Anfrage ersetzt die ganze Rollenliste des Mitglieds. Ändert ein Moderator oder ein anderer Bot im selben Sekundenbruchteil dessen Rollen, etwa für einen Mute, überschreibe ich diese Änderung. Ich stelle sie dann wieder her und protokolliere das, meist innerhalb von zehn Sekunden. Meldet Discord mir die Änderung nicht, geht sie verloren.
    Bei Mitgliedern, die erst in der letzten Minute beigetreten sind, mache ich das nie.
fast-on = Der schnelle Modus ist an. Mit `/settings speed mode:safe` (Auswahl „sicher“) schaltest du ihn aus.
fast-off = Der sichere Modus ist an. Ich ändere jede Rolle einzeln und kann so keine fremden Änderungen überschreiben.
language-chosen = Ich verwende **{ $name }** für das Log, das Audit-Log, die Panels und neue Rollen. Vorhandene Rollen behalten ihre Namen, und ein Panel mit eigenem Text behält ihn. Jedem Mitglied antworte ich in seiner eigenen Discord-Sprache.
language-followed = Für das Log, das Audit-Log, die Panels und neue Rollen richte ich mich nach der Discord-Sprache dieses Servers. Zurzeit ergibt das **{ $name }**. Jedem Mitglied antworte ich in seiner eigenen Discord-Sprache.
settings-heading = **Einstellungen**
setting-on = an
setting-off = aus
setting-main-only = nur der Hauptcharakter
setting-all-characters = alle Charaktere
setting-fast = schnell
setting-safe = sicher
setting-verified-role = die Rolle für Verifizierte
setting-server-language = Discord-Sprache des Servers

## /status

status-well = ✅ **Hier ist alles in Ordnung**
status-only-past = **Berechtigungen und Regeln sind in Ordnung, aber sieh dir die Meldungen unten an.**
status-problems = { $count ->
        [one] **{ $count } Problem gefunden**
       *[other] **{ $count } Probleme gefunden**
    }
status-past = **In den letzten 7 Tagen**
status-waiting = { $count ->
        [one] Die Einrichtung stimmt, aber { $count } Mitglied wartet auf eine Rolle
       *[other] Die Einrichtung stimmt, aber { $count } Mitglieder warten auf eine Rolle
    }
status-undecided = - { $members }: { $cause }
status-server = Dieser Server
status-sources = Quellen
status-panel-deleted = Der „Verifizieren“-Button wurde gelöscht, Neue finden also vielleicht nicht hinein. `/panel` postet einen neuen.
status-no-rules = Noch vergibt keine Regel eine Rolle. Mit `/setup` erstellst du die ersten.
flaw-covered = { $role } geht an alle, die die Regel „{ $wider }“ erfüllen. „{ $narrower }“ daneben schließt also niemanden aus.
flaw-circle = { $roles } weichen einander im Kreis. Wer alle ihre Regeln erfüllt, bekommt also keine davon.
flaw-unless-without-rule = { $role } weicht { $other }. Solange diese Rolle keine Regel hat, vergibt und entzieht die Regel nichts. Gib ihr eine, oder wähle diese Regel in `/roles rule replace:`, was ihr `unless:` entfernt oder ändert.
flaw-access-without-rule = { $role } ist die Zugangsrolle, und ohne Regel kann sie niemand bekommen. Gib ihr eine, oder nenne mit `/settings access` eine andere.
flaw-access-for-unverified = { $role } geht an alle, die sich **nicht** verifiziert haben. Als Zugangsrolle öffnet sie den Server also den Falschen.
flaw-for-both = { $role } geht an verifizierte wie nicht verifizierte Mitglieder und hält so niemanden fern. Entferne eine ihrer Regeln mit `/roles remove`.
flaw-level-too-high = Eine Regel für { $role } verlangt Stufe { $level }, die höchste mir bekannte ist aber { $highest }.
status-exempt-deleted = Die Ausnahmerolle wurde gelöscht. Wähle mit `/settings exempt` eine andere.
status-no-region = Ich kenne die Region von { $worlds } nicht, daher vergeben und entziehen Regionsregeln dort nichts. Nutze vorerst `/roles datacenter` und bitte den Betreiber dieses Bots um ein Update.
status-timed-out = Ein Moderator hat mich in den Timeout geschickt, deshalb kann Discord meine Änderungen ablehnen. Er endet { $when }, dann mache ich von selbst weiter. Um ihn sofort zu beenden, entferne in der Mitgliederliste den Timeout von **{ $bot }**.
status-no-intent = Ich sehe weder die Mitgliederliste noch, wer beitritt. Wer erneut beitritt, muss `/refresh` ausführen. Die Rolle für nicht Verifizierte, der strikte Modus und Vorschauen funktionieren nicht. { turn-intent-on }
status-no-audit-log = Ohne **Audit-Log einsehen** erkenne ich nur Stummschaltungen und gebe eine Rolle zurück, die das Team von Hand entzieht. Schalte es unter Servereinstellungen > Rollen für **{ $bot }** ein.
status-retrying = { $count ->
        [one] Meine Änderungen für { $count } Mitglied schlagen bei Discord fehl.
       *[other] Meine Änderungen für { $count } Mitglieder schlagen bei Discord fehl.
    } Ich versuche es von selbst weiter.
status-paused = { $provider } hat mich gebeten zu warten, deshalb geht es mit Nachprüfungen und `/refresh` erst { $when } weiter. Niemand verliert deswegen eine Rolle. Der Betreiber dieses Bots kann die Pause mit `aetherpass resume` beenden.
status-hold = { $provider } meldet viel zu viele Widerrufe. Deshalb setze ich sie nicht um, und niemand verliert eine Rolle. Wenn das anhält, sollte der Betreiber dieses Bots `aetherpass revocations list` ausführen.
status-hold-expires = { $provider } meldet viel zu viele Widerrufe. Deshalb setze ich sie vorerst nicht um, und noch verliert niemand eine Rolle. Wenn das anhält, wird jedes betroffene Mitglied gewarnt und verliert danach seine Verknüpfung. Der Betreiber dieses Bots sollte `aetherpass revocations list` ausführen.
status-failed = Die letzte Nachprüfung bei { $provider } ist fehlgeschlagen: { $cause }. Niemand verliert deswegen eine Rolle. Wenn das anhält, sollte der Betreiber dieses Bots `aetherpass check` ausführen.
status-rejected-app = { $provider } lehnt diesen Bot ab, daher kann sich dort niemand verifizieren. Sag der Person Bescheid, die den Bot betreibt.
status-public-url = Meine Webadresse antwortet nicht mehr, daher öffnet sich der Link aus `/verify` vielleicht nicht. Sag der Person Bescheid, die den Bot betreibt.
status-rules = **Regeln:** { $count }
status-withheld = { $count ->
        [one] **Vom Team einbehaltene Rollen:** { $count } Mitglied ({ $members })
       *[other] **Vom Team einbehaltene Rollen:** { $count } Mitglieder ({ $members })
    }
status-members = { $count ->
        [0] **Verifizierte Mitglieder:** 0
       *[other] **Verifizierte Mitglieder:** { $count } ({ $datacenters })
    }
status-new-places = **Nicht in meiner Weltenliste:** { $names }. Regeln können sie nennen, aber ich schlage sie nicht vor und erstelle keine Rollen dafür.
status-backlog = { $count ->
        [one] **Warteschlange:** { $count } Mitglied, { $when } eingereiht. Das dauert { $time }.
       *[other] **Warteschlange:** { $count } Mitglieder, das erste { $when } eingereiht. Das dauert { $time }.
    }
status-backlog-growing = { $count ->
        [one] **Warteschlange:** { $count } Mitglied, { $when } eingereiht. Das dauert { $time }, und ich lese noch weitere Mitglieder ein.
       *[other] **Warteschlange:** { $count } Mitglieder, das erste { $when } eingereiht. Das dauert { $time }, und ich lese noch weitere Mitglieder ein.
    }
status-backlog-reading = **Warteschlange:** Mitglieder werden eingelesen
status-backlog-none = **Warteschlange:** leer
status-provider = **{ $provider }:** hat zuletzt { $when } einen Charakter bestätigt
status-provider-unasked = **{ $provider }:** noch keine Nachprüfung

## Pages that end a visit. Each has a title, what happened, and what to do next.

page-new-link = Wenn du schon verifiziert bist, musst du nichts weiter tun: /characters zeigt dir in Discord, was verknüpft ist. Andernfalls bekommst du dort mit /verify einen neuen Link.
page-same-link = Klicke in Discord noch einmal auf den Button oder hol dir mit /verify einen neuen Link.
page-home = Rollen für deinen Charakter
    .what = Aetherpass gibt dir Discord-Rollen für deinen Charakter aus Final Fantasy XIV, sobald du nachgewiesen hast, dass er dir gehört.
    .next = Führe /verify auf einem Server aus, der Aetherpass nutzt.
page-too-large = Diese Anfrage ist zu groß
    .what = Die Anfrage ist größer als 16 KB und wurde deshalb nicht gelesen. Es wurde nichts geändert.
    .next = Geh zurück und versuche es erneut.
page-head-too-large = Diese Anfrage ist zu groß
    .what = Ihre Adresse und ihre Header sind zusammen größer als 32 KB. Es wurde nichts geändert.
    .next = Öffne den Link aus Discord noch einmal. Wenn das öfter passiert, nimm dafür ein privates Browserfenster.
page-too-slow = Das hat zu lange gedauert
    .what = Die Anfrage war länger als 10 Sekunden unterwegs. Es wurde nichts geändert.
    .next = Geh zurück und versuche es erneut.
page-try-again = Hier ist etwas schiefgegangen
    .what = Der Fehler liegt beim Bot, nicht bei dir.
    .next = Lade die Seite gleich neu, um es noch einmal zu versuchen.
page-unknown = Dieser Link ist unbekannt
    .what = Vielleicht ist er veraltet, oder beim Kopieren ist ein Teil verloren gegangen.
    .next = { page-new-link }
page-expired = Dieser Link ist abgelaufen
    .what = Links gelten 15 Minuten.
    .next = { page-new-link }
page-used = Dieser Link wurde schon benutzt
    .what = Jeder Link funktioniert nur einmal. Wenn du das warst, sieh dir deine Rollen in Discord an.
    .next = Mit /verify fügst du einen weiteren Charakter hinzu, mit /characters siehst du deine Charaktere.
page-cancelled = Es wurde nichts verknüpft
    .what = Diese Verifizierung wurde abgebrochen. An deinen Charakteren und Rollen hat sich nichts geändert.
    .next = Du kannst diese Seite schließen. Führe in Discord /verify aus, um von vorn anzufangen.
page-closed = Diese Seite ist nicht mehr verfügbar
    .what = Sie bleibt nur 15 Minuten erhalten. Was du auf ihr bestätigt hast, gilt weiterhin.
    .next = { page-new-link }
page-stale-login = Diese Anmeldung lässt sich nicht abschließen
    .what = Sie wurde schon verwendet, ist abgelaufen oder wurde nicht hier begonnen.
    .next = Wenn du schon bestätigt hast, musst du nichts weiter tun. Andernfalls klicke in Discord noch einmal auf den Button oder hol dir mit /verify einen neuen Link.
page-refused = Du hast nicht eingewilligt
    .what = { $provider } hat nichts freigegeben, und es wurde nichts verknüpft.
    .next = Hast du es dir anders überlegt? { page-same-link }
page-no-refresh-token = Dauerhafter Zugriff ist nötig
    .what = Es wurde nichts verknüpft. Ohne die Berechtigung „{ $scope }“ könnte ich nie wieder bei { $provider } nachfragen. Ich würde also nicht merken, wenn du die Stammwelt wechselst oder deine Einwilligung widerrufst.
    .next = { page-same-link } Lass alle Berechtigungen angehakt.
page-no-character-scope = Es wurde kein Charakter freigegeben
    .what = Es wurde nichts verknüpft, weil { $provider } mich keinen Charakter abrufen ließ.
    .next = { page-same-link } Wähle einen Charakter und lass alle Berechtigungen angehakt.
page-misconfigured = Dieser Bot ist nicht richtig eingerichtet
    .what = { $provider } hat die Registrierung des Bots abgelehnt. Das liegt nicht an dir.
    .next = Sag dem Betreiber des Bots Bescheid. Der Befehl „aetherpass check“ zeigt ihm, was zu tun ist.
page-provider-down = { $provider } antwortet nicht
    .what = Es wurde nichts verknüpft. Deine bisherigen Rollen bleiben dir erhalten.
    .next = Warte ein paar Minuten. { page-same-link }
page-no-character = Kein verifizierter Charakter
    .what = Bei { $provider } gibt es für deinen Account keinen verifizierten Charakter.
    .what-named = { $character } ist in deinem Account bei { $provider } nicht verifiziert.
    .what-picker = { $provider } hat keinen verifizierten Charakter freigegeben. Auf der Einwilligungsseite dort ist die Charakterauswahl anfangs leer, und freigegeben wird nur, was du auswählst.
    .next = Füge deinen Charakter zuerst bei { $provider } hinzu und verifiziere ihn dort. { page-same-link }
    .next-picker = { page-same-link } Wähle deine Charaktere aus, bevor du den Zugriff erlaubst. Keiner zur Auswahl? Füge deinen Charakter zuerst bei { $provider } hinzu und verifiziere ihn dort.
    .link = { $provider } öffnen

## The confirm page, and the page after it

page-footer = Was gespeichert wird und wer es sieht
page-confirm = Bestätigen
page-cancel = Abbrechen
page-confirm-heading = { $count ->
        [one] Diesen Charakter verknüpfen?
       *[other] Diese Charaktere verknüpfen?
    }
page-nothing-to-link = Hier lässt sich nichts verknüpfen
page-account = Discord-Account
page-server = Server
page-not-your-account = Nicht dein Account? Dann hat dir jemand seinen Link geschickt: Brich ab und führe /verify selbst aus.
page-not-returned = Du wolltest { $character } verifizieren, hast bei { $provider } aber einen anderen Charakter gewählt.
page-not-offered = Das Formular nannte einen Charakter, der nicht zur Auswahl stand. Es wurde nichts geändert. Wähle aus dieser Liste.
page-cannot-be-linked = Ein angehakter Charakter lässt sich nicht verknüpfen, deshalb wurde nichts geändert. Der Grund steht unter seinem Namen.
page-none-ticked = Hake mindestens einen Charakter an oder brich ab.
page-main-not-ticked = Dein Hauptcharakter muss angehakt sein. Hake ihn an oder wähle einen anderen Hauptcharakter.
page-main = Haupt-<br>charakter
page-keep-main = Meinen bisherigen Hauptcharakter auf diesem Server behalten
page-moves = Mit einem anderen Discord-Account verknüpft. Wenn du bestätigst, geht der Charakter auf deinen Account über, und der andere verliert die zugehörigen Rollen.
page-outranked = Ein anderer Discord-Account hat für diesen Charakter eine neuere Verifizierung bei { $theirs }, deshalb lässt er sich nicht verknüpfen. Verifiziere ihn zuerst bei { $ours } neu.
page-outranked-by-code = Ein anderer Discord-Account hat diesen Charakter nach dir nachgewiesen, mit einem Code in der Vorstellung im Lodestone-Profil. Deshalb lässt er sich nicht verknüpfen. Verifiziere ihn zuerst bei { $ours } neu.
page-hidden = Auf diesem Server bisher ausgeblendet. Der Charakter wird hier nur angezeigt, wenn er angehakt ist.
page-who-sees = Was du anhakst, sieht nur dieser Server. Was du nicht anhakst, wird hier ausgeblendet und auch nicht gespeichert, außer du hattest es schon vorher verknüpft.
page-earlier = Auf diesen Servern wieder zeigen
    .text = Sie haben diese Charaktere gesehen, bis die Verknüpfung endete. Entferne den Haken, wo das nicht wieder gelten soll.
    .restored = Wieder sichtbar auf
page-who-sees-too = Dieser Server sieht die Charaktere, die du ankreuzt. Was du nicht ankreuzt, ist hier ausgeblendet und wird nur gespeichert, wenn es schon verknüpft war.
page-member-blocked = Die Verknüpfung steht, aber auf <bdi>{ $server }</bdi> gilt eine Sperre für deinen Account. Deshalb gibt es dort für keinen Charakter eine Rolle.
page-verified = Du bist verifiziert
    .title = Verifiziert
    .reloads = Diese Seite aktualisiert sich von selbst. Deine Rollen bekommst du auch, wenn du sie schließt.
    .slow = Es gibt noch nichts Neues, und diese Seite aktualisiert sich nicht mehr. Deine Rollen bekommst du auch, wenn du sie schließt: Sieh in Discord nach.
    .not-main = Auf <strong><bdi>{ $server }</bdi></strong> gibt es Rollen nur für deinen Hauptcharakter. Mit /characters kannst du ihn dort wechseln.
    .bot-removed = Ich wurde von <strong><bdi>{ $server }</bdi></strong> entfernt und kann dir dort keine Rolle geben. Frag das Serverteam.
    .no-rule-fits = <strong><bdi>{ $server }</bdi></strong> hat keine Rolle für diesen Charakter. Wenn du eine erwartet hast, frag das Serverteam. Du kannst diese Seite schließen.
    .no-rules = <strong><bdi>{ $server }</bdi></strong> ist noch nicht eingerichtet, deshalb bekommst du vorerst keine Rolle. Sobald die Admins /setup ausgeführt haben, bekommst du automatisch alle Rollen, die dir zustehen. Du kannst diese Seite schließen.
    .not-in-server = Du hast <strong><bdi>{ $server }</bdi></strong> verlassen, deshalb bekommst du jetzt keine Rolle. Wenn du wieder beitrittst, musst du dich nicht noch einmal verifizieren. Du kannst diese Seite schließen.
    .from-dm = Deine Rollen folgen auf jedem Server, der einen Charakter sieht. Für einen weiteren Server führe dort /verify aus. Du kannst diese Seite schließen.
    .locked-out = Deine Charaktere geben dir noch keinen Zugang zu <strong><bdi>{ $server }</bdi></strong>. Die Rolle <strong><bdi>{ $role }</bdi></strong> verlangt: { $asked }. Wenn ein anderer deiner Charaktere passt, führe dort /verify aus und füge ihn hinzu.
page-blocked = Auf diesem Server gesperrt
    .title = Gesperrt
    .character = Dieser Charakter ist mit dir verknüpft, aber <bdi>{ $server }</bdi> hat ihn gesperrt. Deshalb gibt es dort für ihn keine Rollen.
    .next = Wenn du das für einen Fehler hältst, wende dich an die Moderatoren des Servers. Du kannst diese Seite schließen.
page-back = Zurück zum Server
page-role = Rollen auf <bdi>{ $server }</bdi>
    .held = Erhalten
    .coming = Unterwegs
    .unseen = Ich frage bei Discord nach
    .reading = Ich sehe im Lodestone nach
    .private = Ich kann nicht sagen, ob sie dir zusteht, weil dein Lodestone-Profil nicht öffentlich ist. Mach es öffentlich und führe dann in Discord /refresh aus.
    .alert = Die Admins des Servers müssen erst auf eine Warnung zur Freien Gesellschaft antworten.
    .undecided = Ich kann noch nicht sagen, ob sie dir zusteht. Wenn ja, bekommst du sie automatisch.
    .screening = Du bekommst sie, sobald du in Discord die Serverregeln akzeptiert hast.
    .exempt = Der Server gibt dir vorerst keine neuen Rollen. Frag das Serverteam.
    .contested = Ein anderer Bot oder ein Moderator entzieht sie dir immer wieder, deshalb lasse ich es vorerst. Frag das Serverteam.
    .refused = Discord hat nicht zugelassen, dass ich sie dir gebe. Ich versuche es stündlich erneut. Bleibt sie aus, sag einem Admin Bescheid.
    .above-bot = Ich kann sie nicht vergeben: Sie steht über meiner eigenen Rolle. Bitte einen Admin, meine darüber zu ziehen. Dann bekommst du sie automatisch.
    .no-permission = Ich kann sie nicht vergeben: Mir fehlt die Berechtigung „Rollen verwalten“. Bitte einen Admin, diese zu aktivieren. Dann bekommst du die Rolle automatisch.
    .unfit = So, wie sie eingerichtet ist, kann ich sie nicht vergeben. Bitte einen Admin, /status auszuführen. Dort steht, was zu tun ist.
    .private-clears = Ich sehe deine Abschlüsse nicht, weil deine Errungenschaften privat sind. Öffne sie im Lodestone oder trage den Titel eines Abschlusses, und führe dann in Discord /refresh aus.
    .withheld = Das Team des Servers behält sie ein. Frag dort nach.
    .just-removed = Jemand hat sie gerade entfernt. Wenn das Team das nicht wollte, kommt sie in wenigen Sekunden zurück.

## The privacy page

page-privacy = Datenschutz
page-privacy-stored = Was gespeichert wird
    .text = Deine Discord-ID. Zu jedem Charakter, den du verknüpfst: Name, Welt, Datenzentrum, Bildadresse und Lodestone-ID. Auf welchen Servern du ihn anzeigst und welche Rollen und welchen Nickname der Bot dir dort gegeben hat. Dein Discord-Benutzername, wie ihn jeder dieser Server zuletzt gesehen hat, für sein Log und seine Listen. Die Sprache, in der du den Bot zuletzt benutzt hast, für seine Direktnachrichten. Falls du Moderator bist: welche Sperren du verhängt hast. Welche Karte du auf einem Server gewählt oder freigegeben hast und welche Rollen du dort abgelehnt hast.
    .provider = Wenn du dich bei einem Anbieter verifizierst: die Kennung, unter der er jeden Charakter führt, und verschlüsselte Tokens, die nur dazu dienen, ihn zu fragen, ob der Charakter noch dir gehört und wie sein Name und seine Welt aktuell lauten. Dein Discord-Benutzername, ab <code>/verify</code> für etwa anderthalb Stunden, damit die Bestätigungsseite zeigen kann, um wessen Account es geht. Die Seiten des Bots setzen keine Cookies, führen keine Skripte aus und laden Charakterbilder vom Lodestone.
    .never = Der Bot sieht nie dein Passwort, deine E-Mail-Adresse oder deine Nachrichten.
    .roles = Wenn dir das Team eines Servers eine Rolle entzieht, diese Tatsache, damit der Bot sie nicht zurückgibt. Dafür merkt er sich Änderungen an deinen Rollen zehn Minuten lang, und auf einem Server, dessen Audit-Log er nicht lesen kann, die Liste deiner Rollen.
page-privacy-lodestone = Was aus dem Lodestone gelesen wird
    .profiles = Bei einem Charakter, den du auf einem Server anzeigst, liest der Bot das öffentliche Profil und speichert Name, Welt, Bildadresse, Freie Gesellschaft und Jobstufen. Diese Daten werden gelöscht, sobald deine letzte Verknüpfung mit dem Charakter endet. Dasselbe gilt für seinen Titel und seine Kampf-Errungenschaften, die nur gelesen werden, wenn ein Server eine Rolle für einen Abschluss hat. Sie bleiben gespeichert, wenn du sie wieder privat machst, und ein Server erfährt nur die, nach denen seine Regeln fragen.
    .lists = Bei einer Freien Gesellschaft, die in einer Regel eines Servers vorkommt, liest er die öffentliche Mitgliederliste und speichert Lodestone-ID, Name, Welt und Rang aller, die darauf stehen, auch wenn sie diesen Bot nicht nutzen. Die Moderatoren des Servers können diese Liste abrufen. Ein Eintrag wird gelöscht, wenn der Charakter die Gesellschaft verlässt, und die ganze Liste, wenn die letzte Regel dazu entfernt wird.
    .codes = Beim Verifizieren mit einem Profilcode liest er die Vorstellung im Profil, speichert aber nichts davon. Der Code wird 30 Minuten lang als Hash gespeichert. Ein Serverteam kann außerdem dafür bürgen, dass ein Charakter dir gehört. Das gilt nur auf dessen Server, und mit <code>/unlink</code> entfernst du die Bürgschaft dort.
page-privacy-dms = Direkt­nachrichten
    .text = Der Bot kann dir eine Direktnachricht zu deinen eigenen Charakteren und Rollen senden: wenn eine Verknüpfung beendet wurde oder bald endet, wenn ein Team für dich bürgt oder eine Bürgschaft beendet oder wenn er dir eine Rolle nicht entziehen konnte. Andere sendet er nicht. Sind deine Direktnachrichten geschlossen, liest du dasselbe in seiner nächsten Antwort an dich.
page-privacy-who = Wer es sieht
    .text = Ein Server sieht nur die Charaktere, die du dort anzeigst. Er erfährt nicht, ob du weitere hast oder wo du sonst verifiziert bist. Der Betreiber dieses Bots kann dessen Datenbank lesen. Andere Mitglieder sehen deine Karte nur, wenn du sie dort postest oder freigibst. Ein Server kann seine anderen Apps lesen lassen, was seine Moderatoren sehen. Das erfährst du, bevor du dort einen Charakter anzeigst.
page-privacy-history = Was sich ein Server merkt
    .text = Ein Server kann bis zu 365 Tage lang einen Verlauf führen. Ob und wie lange, erfährst du, bevor du dort einen Charakter anzeigst. Der Server kann die Dauer später ändern. Darin steht, was dieser Server damals gesehen hat: welche Charaktere du dort angezeigt, ausgeblendet oder verloren hast, ihre neuen Namen und Welten, Wechsel in seinen Freien Gesellschaften, Bürgschaften und Sperren. Seine Moderatoren können das auch lesen, nachdem du einen Charakter ausgeblendet oder den Server verlassen hast. Über nie dort angezeigte Charaktere, andere Server und Zeiten deiner Abwesenheit steht nichts darin. Beginnt ein Server erst später damit, erfährst du es in der nächsten Antwort, und bis dahin behält er nichts, wenn du gehst.
    .blocks = Eine Sperre behält den Namen des Charakters und deine Discord-ID, so wie der Server sie kannte. <code>/privacy export</code> enthält all das, und <code>/privacy delete</code> entfernt deinen Namen und deine ID sofort aus beidem.
page-privacy-how-long = Wie lange
    .text = Bis du den Charakter entfernst oder deine Einwilligung beim Anbieter widerrufst. Die Nachricht, die dir erklärt, warum eine Verknüpfung beendet wurde, bleibt gespeichert, bis du sie gesehen hast, höchstens aber 30 Tage. Dass die Verknüpfung beendet wurde, bleibt bis zur nächsten Prüfrunde vermerkt. Eine Verifizierung, die du nicht abschließt, wird innerhalb von etwa anderthalb Stunden gelöscht.
    .servers = Endet oder verfällt eine Verknüpfung, bleibt 30 Tage lang gespeichert, welche Server den Charakter gezeigt haben, damit eine neue Verifizierung sie wiederherstellen kann. <code>/unlink</code> löscht das. Dass ein Server dich begrüßt hat, bleibt gespeichert, bis du deine Daten löschst.
page-privacy-can-do = Was du tun kannst
    .characters = <code>/characters</code> zeigt einen Charakter auf einem Server an oder blendet ihn aus.
    .unlink = <code>/unlink</code> entfernt einen Charakter überall.
    .export = <code>/privacy export</code> schickt dir alles, was über dich gespeichert ist.
    .delete = <code>/privacy delete</code> entzieht dir deine Rollen und löscht alles. Hat ein Server eine Lodestone-ID gesperrt, bleibt die Sperre bestehen, mit dem Grund, den das Serverteam angegeben hat, aber ohne deine Discord-ID.
page-privacy-consent = Einwilligung widerrufen
    .text = Wenn du einen Charakter entfernst oder deine Daten löschst, werden auch die zugehörigen Tokens des Bots gelöscht. Du kannst deine Einwilligung stattdessen auch beim Anbieter widerrufen. Deine Rollen fallen dann weg, sobald der Bot sich davon überzeugt hat: bei seiner nächsten Prüfung oder zehn Minuten danach. Wenn es so aussieht, als würden viele gleichzeitig widerrufen, wartet er länger.
    .on-site = Bei { $provider } geht das in deinem Account auf <a href="{ $url }">der Website</a>.
    .unlisted = Bei { $provider } geht das unter <a href="{ $url }">{ $url }</a>. Diese Seite ist dort nirgends verlinkt, und sie zeigt diesen Bot nur in den zwei Stunden an, nachdem er sein Token erneuert hat. Führe deshalb zuerst <code>/refresh</code> aus und öffne die Seite gleich danach.
    .or-unlink = Oder du entfernst deine Charaktere. Dann widerruft der Bot seine Tokens dort für dich.
page-privacy-log = Nachrichten, die der Bot schon im Log-Kanal eines Servers gepostet hat, gehören diesem Server und bleiben dort.

## Each command's description, and as attributes those of its options. Discord allows 100 characters.

command-block = Verhindern, dass es für einen Charakter auf diesem Server Rollen gibt
command-block-add = Einen Charakter sperren, egal mit welchem Account er verifiziert ist
    .character = Lodestone-ID, Lodestone-Link oder Name eines hier verifizierten Charakters
    .member = Alle Charaktere sperren, die dieses Mitglied hier hat oder laut Verlauf hatte
    .reason = Der Grund, für das Log und die Liste der Sperren
command-block-list = Auflisten, welche Charaktere hier gesperrt sind, von wem und warum
command-block-remove = Einen Charakter entsperren, damit es für ihn wieder Rollen gibt
    .character = Der gesperrte Charakter
    .member = Alle Charaktere entsperren, die dieser Server als seine kennt
command-characters = Deine Charaktere ansehen, hier anzeigen oder ausblenden und deinen Hauptcharakter wählen
command-help = Was dieser Bot macht, auf einen Blick
command-history = Zeigen, was hier geschehen ist: bei einem Mitglied, einem Charakter oder auf dem ganzen Server
    .member = Das Mitglied, oder die ID von jemandem, der gegangen ist
    .character = Lodestone-ID, Lodestone-Link oder ein Name, den er hier hatte
command-panel = Ein Panel mit dauerhaftem „Verifizieren“-Button in diesem Kanal posten
    .text = Dein eigener Text dafür; \n beginnt eine neue Zeile
command-privacy = Exportieren oder löschen, was dieser Bot über dich speichert
command-privacy-delete = Deine Rollen auf allen Servern entfernen und alles löschen, was über dich gespeichert ist
command-privacy-export = Alles, was über dich gespeichert ist, als JSON-Datei erhalten
command-refresh = Deine Charaktere jetzt neu prüfen, etwa nach einem Weltentransfer
command-roster = Auflisten, wer hier mit welchem Charakter verknüpft ist und wie
    .company = Auch auflisten, wer aus dieser Freien Gesellschaft fehlt; mit show nur ihre Charaktere
    .show = Nur diesen Teil, etwa alle, die nicht verifiziert sind
command-stats = Zeigen, wie viele verifiziert sind, wo sie spielen und wie das wächst
command-settings-export = Regeln und Einstellungen als bearbeitbare Datei herunterladen
command-settings-import = Regeln und Einstellungen aus einer solchen Datei übernehmen, mit Vorschau
    .file = Eine Datei von /settings export
    .replace = Auch Regeln und optionale Rollen entfernen, die in der Datei fehlen
command-api = Schlüssel, mit denen andere Apps lesen können, wer hier verifiziert ist
command-api-create = Einen Schlüssel erstellen, der nur einmal gezeigt wird
    .name = Wofür er ist
command-api-list = Die Schlüssel auflisten und wann sie zuletzt benutzt wurden
command-api-revoke = Einen Schlüssel sofort widerrufen
    .name = Der Schlüssel
command-vouch = Für Mitglieder bürgen, die sich nicht verifizieren können; gilt nur auf diesem Server
command-vouch-add = Dafür bürgen, dass ein Charakter einem Mitglied gehört
    .member = Das Mitglied
    .character = Lodestone-Link, Lodestone-ID oder Name und Welt
command-vouch-import = Für eine ganze Liste aus einem anderen Bot oder einer Tabelle bürgen, mit Vorschau
    .file = Eine CSV-Datei mit einer Discord-ID und einem Charakter pro Zeile
command-vouch-remove = Eine Bürgschaft zurücknehmen
    .member = Das Mitglied
    .character = Welcher Charakter, falls es mehrere hat
command-roles = Festlegen, für welche Charaktere es welche Rollen gibt
command-roles-create = Rollen für Orte, Ränge oder Abschlüsse erstellen und zuordnen, mit Vorschau
    .kind = Wofür Rollen erstellt werden sollen
    .within = Nur innerhalb dieser Region oder dieses Datenzentrums
    .company = Bei Rängen: die Freie Gesellschaft, ihr Lodestone-Link oder ihre Lodestone-ID
command-roles-company = Mitgliedern mit Charakter in einer Freien Gesellschaft oder mit einem ihrer Ränge eine Rolle geben
    .company = Wähle eine aus oder füge ihren Lodestone-Link oder ihre Lodestone-ID ein
    .role = Die Rolle, die vergeben wird
    .rank = Nur für diesen Rang
command-roles-guest = Verifizierten eine Rolle geben, die in keiner Freien Gesellschaft sind, die eine Regel nennt
    .role = Die Rolle, die vergeben wird
command-roles-rule = Mitgliedern eine Rolle geben, wenn einer ihrer Charaktere mehrere Bedingungen zugleich erfüllt
    .role = Die Rolle, die vergeben wird
    .region = Seine Region
    .datacenter = Sein Datenzentrum
    .world = Seine Stammwelt
    .company = Seine Freie Gesellschaft: Wähle eine aus oder füge den Lodestone-Link oder die ID ein
    .rank = Sein Rang in dieser Gesellschaft
    .job = Ein Job, den er hat; wenn du eine Stufe angibst, mindestens auf dieser
    .level = Mindeststufe in diesem Job oder, wenn du keinen angibst, in einem beliebigen Kampfjob
    .outside = Die Regel umkehren: für verifizierte Mitglieder ohne einen solchen Charakter
    .clear = Ein Abschluss, den er hat, oder mehrere, durch Kommas getrennt
    .ultimates = Mindestens so viele abgeschlossene Ultimates
    .unless = Nicht, solange das Mitglied die Bedingungen dieser anderen Rolle erfüllt
    .replace = Eine Regel, die du ändern willst. Ausgelassene Optionen behalten ihre Werte
command-roles-datacenter = Mitgliedern mit einem Charakter in einem Datenzentrum eine Rolle geben
    .name = Das Datenzentrum
    .role = Die Rolle, die vergeben wird
command-roles-explain = Für jede zugeordnete Rolle erklären, warum ein Mitglied sie hat oder nicht hat
    .member = Das Mitglied
    .role = Nur diese Rolle
command-roles-list = Die Rollenregeln dieses Servers auflisten
    .role = Nur die Regeln für diese Rolle
command-roles-preview = Zeigen, was eine Synchronisierung ändern würde, ohne etwas zu ändern
command-roles-region = Mitgliedern mit einem Charakter in einer Region eine Rolle geben
    .name = Die Region
    .role = Die Rolle, die vergeben wird
command-roles-remove = Eine Regel oder alle Regeln einer Art entfernen und die damit vergebenen Rollen entziehen
    .rule = Eine einzelne Regel
    .kind = Oder alle Regeln dieser Art, mit Vorschau
    .within = Nur innerhalb dieser Region oder dieses Datenzentrums
    .company = Bei Rängen: die Freie Gesellschaft
command-roles-sync = Die Rollen aller Mitglieder jetzt mit den Regeln synchronisieren
command-roles-unverified = Allen Mitgliedern eine Rolle geben, die hier keinen Charakter verifiziert haben
    .role = Die Rolle, die vergeben wird
command-roles-verified = Allen Mitgliedern mit einem verifizierten Charakter eine Rolle geben
    .role = Die Rolle, die vergeben wird
command-roles-world = Mitgliedern mit einem Charakter auf einer Welt eine Rolle geben
    .name = Die Stammwelt
    .role = Die Rolle, die vergeben wird
command-roles-clear = Mitgliedern eine Rolle geben, deren Charakter einen Inhalt abgeschlossen hat
    .name = Etwa UCoB oder BA x10, oder Name, ID oder Link einer Errungenschaft
    .role = Die Rolle, die vergeben wird
command-settings = Ändern, wie dieser Server den Bot nutzt
command-settings-access = Rolle festlegen, die den Server öffnet und zuerst vergeben wird; ohne Angabe: die für Verifizierte
    .role = Die Rolle, die eure Kanäle voraussetzen
command-settings-bans = Festlegen, ob ein Discord-Bann die Charaktere sperrt, die das Mitglied hier verifiziert hatte
    .block = Die Charaktere gebannter Mitglieder sperren
command-settings-blocks = Wählen, ob eine Sperre für einen Charakter gilt oder für das Mitglied, das ihn angezeigt hat
    .reach = Wofür eine Sperre gilt
command-settings-history = Log-Einträge zum Nachschlagen aufbewahren; weniger Tage löschen den Rest sofort
    .days = Wie viele Tage lang; 0 schaltet es aus
command-settings-characters = Festlegen, welche Charaktere eines Mitglieds für die Regeln zählen
    .count = Für welche Charaktere es Rollen gibt
command-settings-exempt = Ausnahmerolle (Mute, Jail) festlegen: Wer sie hat, bekommt nichts Neues; ohne Angabe: keine
    .role = Die Mute- oder Jail-Rolle
command-settings-language = Die Sprache für Panel, Log und neue Rollen wählen; ohne Angabe gilt die des Servers
    .language = Die Sprache
command-settings-log = Verifizierungen, Probleme und Änderungen des Teams in einem Kanal protokollieren; ohne Angabe: aus
    .channel = Ein Kanal, den nur das Serverteam lesen kann
command-settings-welcome = Mitglieder nach ihrer ersten Verifizierung begrüßen; ohne Kanal wird das beendet
    .channel = Wo die Begrüßung erscheint
    .text = Eigener Text, mit {"{"}member{"}"} und den Platzhaltern für Nicknames
command-settings-nickname = Mitglieder nach ihrem Hauptcharakter benennen; zum Ausschalten die Vorlage weglassen
    .template = Text mit {"{"}name{"}"}, {"{"}first{"}"}, {"{"}last{"}"}, {"{"}world{"}"}, {"{"}datacenter{"}"}, {"{"}region{"}"}, {"{"}rank{"}"} oder {"{"}tag{"}"}
    .replace_chosen = False lässt selbst gewählte Nicknames stehen
command-settings-show = Die Einstellungen dieses Servers anzeigen
command-settings-speed = Zwischen der sichersten Rollenvergabe und einer bei großem Andrang schnelleren wählen
    .mode = Bei „schnell“ erkläre ich erst das Risiko und frage nach
command-settings-strict = Zugeordnete Rollen allen entziehen, denen sie nicht zustehen, egal wer sie vergeben hat
    .enabled = Vor dem Einschalten zeige ich, wer was verlieren würde, und frage nach
command-setup = Diesen Server Schritt für Schritt einrichten: Rollen, „Verifizieren“-Button und Log
command-status = Die Einrichtung dieses Servers prüfen und sehen, wie sich Probleme beheben lassen
command-unlink = Einen deiner Charaktere aus diesem Bot entfernen, samt seinen Rollen auf allen Servern
    .character = Der Charakter, der entfernt werden soll
command-verify = Nachweisen, dass ein Charakter aus Final Fantasy XIV dir gehört, und Rollen dafür bekommen
    .character = Ein Charakter: Lodestone-ID, Lodestone-Link oder Vorname Nachname @ Welt
    .all = Alle deine Charaktere abfragen; du wählst danach, welche verknüpft werden
command-whois = Die Charaktere eines Mitglieds oder das Mitglied hinter einem Charakter nachschlagen
    .member = Das Mitglied
    .character = Lodestone-ID, Lodestone-Link oder Vorname Nachname @ Welt
command-profile = Die Karte deines Charakters zeigen oder eine, die ein anderes Mitglied freigegeben hat
    .member = Ein anderes Mitglied
    .character = Welcher deiner Charaktere
    .post = Deine Karte in diesem Kanal posten
command-myroles = Wählen, welche deiner optionalen Rollen du haben möchtest
command-roles-optional = Mitgliedern erlauben, eine Rolle mit /myroles abzulehnen
    .role = Eine Rolle, die eine Regel vergibt
    .enabled = Mit False bekommen sie wieder alle, denen sie zusteht
    .default = Aus: Wer sie verdient, hat sie erst, wenn er sie wählt
command-settings-profiles = Festlegen, ob Mitglieder die freigegebenen Karten anderer sehen können
    .enabled = Mitglieder sehen freigegebene Karten

## The choices that options offer

choice-north-america = { region-na }
choice-europe = { region-eu }
choice-japan = { region-jp }
choice-oceania = { region-oc }
choice-regions = Regionen
choice-datacenters = Datenzentren
choice-worlds = Welten
choice-ranks = Ränge einer Freien Gesellschaft
choice-ultimates = Jedes Ultimate
choice-savage-tiers = Jeder epische Raid
choice-ultimate-counts = Jede Anzahl an Ultimates
choice-verified = Verifizierte Charaktere
choice-unverified = Unverifizierte Mitglieder
choice-vouched = Per Bürgschaft
choice-blocked = Gesperrt
choice-unclaimed = Fehlende Gesellschaftsmitglieder
choice-all = Alle Charaktere
choice-main = Nur der Hauptcharakter
choice-safe = sicher
choice-on = an
choice-off = aus
choice-fast = schnell
choice-character = Charakter
choice-member = Mitglied
