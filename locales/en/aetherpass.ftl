### All that members and staff read. Each message is a whole sentence, or a name that stands alone.
### Messages that start with `page-` are HTML, and the others are Discord's markdown.

## Names, lists and times

language-name = English
lodestone-settings-url = https://na.finalfantasyxiv.com/lodestone/my/setting
list-separator = {", "}
list-and = { $first } and { $last }
list-or = { $first } or { $last }
list-and-more = { $items } and { $rest } more
quoted = “{ $text }”
sentence = { $text }.
lodestone-id = Lodestone ID { $id }
region-na = North America
region-eu = Europe
region-jp = Japan
region-oc = Oceania
permission-administrator = Administrator
permission-manage-server = Manage Server
permission-manage-roles = Manage Roles
permission-manage-nicknames = Manage Nicknames
permission-moderate-members = Moderate Members (Timeout Members)
time-few-seconds = a few seconds
time-from = from { $time }
time-seconds = about { $count } seconds
time-minutes = { $count ->
        [one] about { $count } minute
       *[other] about { $count } minutes
    }
time-hours = { $count ->
        [one] about { $count } hour
       *[other] about { $count } hours
    }
time-days = { $count ->
        [one] about { $count } day
       *[other] about { $count } days
    }

## The game's jobs, each with its class if it has one. They can be typed in any language.

job-pld = Paladin
    .class = Gladiator
job-war = Warrior
    .class = Marauder
job-drk = Dark Knight
job-gnb = Gunbreaker
job-whm = White Mage
    .class = Conjurer
job-sch = Scholar
job-ast = Astrologian
job-sge = Sage
job-mnk = Monk
    .class = Pugilist
job-drg = Dragoon
    .class = Lancer
job-nin = Ninja
    .class = Rogue
job-sam = Samurai
job-rpr = Reaper
job-vpr = Viper
job-brd = Bard
    .class = Archer
job-mch = Machinist
job-dnc = Dancer
job-blm = Black Mage
    .class = Thaumaturge
job-smn = Summoner
    .class = Arcanist
job-rdm = Red Mage
job-pct = Pictomancer
job-blu = Blue Mage
job-bst = Beastmaster
job-crp = Carpenter
job-bsm = Blacksmith
job-arm = Armorer
job-gsm = Goldsmith
job-ltw = Leatherworker
job-wvr = Weaver
job-alc = Alchemist
job-cul = Culinarian
job-min = Miner
job-btn = Botanist
job-fsh = Fisher

## Rules

rule-verified = any verified character
rule-unverified = no verified character
rule-guest = guest of this server's companies
who-verified = verified members
who-unverified = members with no character here
who-guest = verified members who are in none of this server's companies
who-in = members with a character in { $name }
who-on = members with a character on { $name }
who-not-in = verified members with no character in { $name }
who-not-on = verified members with no character on { $name }
who-rank = members with the rank { $rank } in { $company }
who-meets = members with a character that matches { $conditions }
who-outside = verified members with no character that matches { $conditions }
rule-outside = verified with no character that matches “{ $conditions }”
condition-region = region { $name }
condition-datacenter = datacenter { $name }
condition-world = world { $name }
condition-company = company { $company }
condition-rank = rank { $rank } in { $company }
condition-level = any combat job at level { $level } or more
condition-clear = cleared { $name }
condition-ultimates = { $count ->
        [one] at least one ultimate cleared
       *[other] at least { $count } ultimates cleared
    }
achievement-id = achievement { $id }
role-ultimates = { $count ->
        [one] { $count } ultimate
       *[other] { $count } ultimates
    }
who-cleared = members who have cleared { $name }
who-ultimates = { $count ->
        [one] members who have cleared an ultimate
       *[other] members who have cleared at least { $count } ultimates
    }
rule-unless = { $rule }, unless { $other }
mapped-unless = Whoever meets the rule of { $other } is left out.
mapped-clears-are-private = Achievements are private by default. `/verify` and `/refresh` tell members to open them once, or to wear the clear's title.
mapped-unless-clears = Achievements are private by default. A member gets this role only after opening them once, since I can't tell otherwise that they lack the clear.
rule-unless-needs-rule = `unless:` takes another role that has a rule of its own, and { $other } isn't one. Add that rule first.
rule-no-such-clear = I know no clear called { $typed }.
rule-too-many-clears = One rule can ask for at most { $limit } clears.
rule-how-to-name-a-clear = Pick a suggestion, or paste the achievement's ID or its link from a character's Lodestone page. A savage tier counts as a whole, not by floor.
rule-unknown-achievement = Achievement { $id } isn't in my table, so it may be new or a slip. I read only battle achievements: any other would never be earned.
rule-too-many-ultimates = I know of only { $count } ultimates, so nobody could meet that. For a newer one, give its achievement's ID in `clear:`.
create-clears-take-no-scope = Roles for clears take neither `within:` nor `company:`. Run this again without them.
create-ladder = Each replaces the one below it, so a member holds only the highest.
create-refitted = To fit in, these will give way to the next one up: { $roles }
condition-job = { $job } at level { $level } or more
condition-met = { $condition }: met
condition-not-met = { $condition }: **not met**
condition-unknown = { $condition }: **unknown**

## Reasons in Discord's audit log, which `/roles explain` gives too. They name no character.

reason-rule = Rule: { $rule }
reason-put-back = Somebody's change, which fast mode had undone
reason-nickname = Nickname template
reason-nickname-restored = Earlier nickname restored
reason-withdrawn = The member removed the character that earned this role
reason-moved = Another account proved the character that earned this role
reason-revoked = The proof of the character that earned this role was withdrawn
reason-lapsed = The character that earned this role could not be confirmed any more
reason-unvouched = The vouch for the character that earned this role was removed
reason-transferred = The character that earned this role has transferred
reason-left-company = The character that earned this role has left the Free Company
reason-rank-changed = The character that earned this role has another rank now
reason-rule-removed = The rule that gave this role was removed
reason-strict = Strict mode: no rule calls for this role
reason-exempt = Given just before the exempt role arrived
reason-withheld = Given just as staff were withholding it

## Why a rule is not met, or has no answer. Each is a reason like those above, with who can mend it.
## `own` says both to the member whom it is about.

cause-no-rule = No rule calls for this role
cause-no-character = The member has no character here
    .remedy = They can add one with `/verify`.
cause-none-counts = A block keeps every character of the member's from counting here
    .remedy = `/whois` shows which is blocked.
cause-verified = This role is for unverified members
cause-elsewhere = The character's home world is elsewhere
    .remedy = After a transfer, its owner can run `/refresh`.
cause-not-in-company = The character is not in the Free Company
    .remedy = If it has just joined, its owner can run `/refresh`.
cause-other-rank = The character has another rank
    .remedy = A new rank counts once I have read the company's list again.
cause-level-too-low = The character does not have the level
    .remedy = Once it has, its owner can run `/refresh`.
cause-not-cleared = The character's achievements lack a clear that the rule asks for
    .remedy = After a new clear, its owner can run `/refresh` once the Lodestone shows it.
cause-not-seen = No character that counts here has been seen to meet the rule
    .remedy = Its owner can make the Lodestone page public, and run `/refresh`.
cause-superseded = The member meets the rule of a role that replaces this one
    .remedy = `/roles list` shows which.
cause-declined = The member has declined this optional role
    .remedy = `/myroles` lets them take it again.
    .own = You have declined this. `/myroles` lets you take it again.
cause-not-taken = The member has not taken this optional role
    .remedy = `/myroles` lets them take it.
    .own = You can take this with `/myroles`.
cause-clears-private = The character's achievements are private, as they are by default
    .remedy = Its owner can make them public in the Lodestone's privacy settings, or wear the clear's title in the game, and then run `/refresh`. A clear that I have seen is kept, so they can go private again.
    .own = Your achievements are private, as they are by default. Make them public in the Lodestone's privacy settings, or wear the clear's title in the game, and then run `/refresh`. I keep each clear that I have seen, so you can close them again.
cause-clears-closed-again = The character lacked this clear when I last saw its achievements, which are private now
    .remedy = After a new clear, its owner can open them again or wear the clear's title, and run `/refresh`.
    .own = Your achievements are private again, so I can't see a new clear. After one, open them once more or wear its title, and run `/refresh`.
cause-clears-not-read = I haven't read the character's achievements yet
    .remedy = I will in turn, or at once if its owner runs `/refresh`.
    .own = I haven't read your achievements yet. I will in turn, or at once if you run `/refresh`.
cause-clears-unreadable = The Lodestone's page of the character's achievements was cut short or has changed
    .remedy = Its owner can run `/refresh` to try again, or wear the clear's title. If it lasts, tell whoever runs this bot.
    .own = The Lodestone's page of your achievements was cut short or has changed. Run `/refresh` to try again, or wear the clear's title. If it lasts, tell whoever runs this bot.
cause-excluded = The member has a character here that this role's rule excludes
    .remedy = `/characters` lets them choose which count here.
cause-blocked = The character that earns this role is blocked
    .remedy = A moderator can lift that with `/block remove`.
    .own = Your character that earns this is blocked here. If you think that is a mistake, ask the server's moderators.
cause-member-blocked = The member has shown a blocked character here, so no character of theirs counts
    .remedy = A moderator can lift that with `/block remove`.
    .own = A block here applies to your account. If you think that is a mistake, ask the server's moderators.
cause-not-main = Only the main counts, and another character earns this role
    .remedy = Its owner can make it their main with `/characters`.
    .own = Only the main counts here, and another of your characters earns this. You can make that one your main with `/characters`.
cause-only-vouched = This role has power over the server, so a vouch does not earn it
    .remedy = The member can prove the character with `/verify`.
    .own = A vouch does not earn a role with power over the server. Prove your character with `/verify`.
cause-unknown-region = I don't know the region of the character's world
    .remedy = Whoever runs this bot can upgrade it.
cause-unknown-job = The Lodestone profile has no level for that job
    .remedy = If that lasts, whoever runs this bot can upgrade it.
cause-not-read = I haven't read the character's Lodestone profile yet
    .remedy = I do that by myself, and its owner can hurry it with `/refresh`.
    .own = I haven't read your Lodestone profile yet. I do that by myself, and `/refresh` hurries it.
cause-not-listed-yet = The profile names the Free Company, but its member list lacks the character
    .remedy = I read the list again by myself.
cause-may-have-left = The character is missing from the company's member list
    .remedy = I make sure of that before I take a role.
cause-profile-disagrees = The company's member list has the character, but its newer profile does not name the company
    .remedy = I read the list again by myself.
cause-lodestone-down = The Lodestone isn't answering
    .remedy = I keep trying by myself.
cause-not-on-lodestone = The Lodestone doesn't have the character
    .remedy = A new one can take a day to appear, and I keep trying.
cause-profile-private = The character's Lodestone profile isn't public
    .remedy = Its owner can make it public in the Lodestone's privacy settings, and run `/refresh`.
    .own = Your Lodestone profile isn't public. Make it public in the Lodestone's privacy settings, and run `/refresh`.
cause-private-and-off-list = The character is no longer on the company's member list, and its Lodestone profile isn't public
    .remedy = If it has left, an admin can take its roles in `/status`. Or its owner can make the profile public, and run `/refresh`.
    .own = Your character is no longer on the company's member list, and its Lodestone profile isn't public. Make it public in the Lodestone's privacy settings, and run `/refresh`.
cause-alert-waits = A change in the Free Company waits for an answer
    .remedy = An admin can give it in `/status`.
cause-unless-without-rule = The role that it gives way to has no rule
    .remedy = An admin can mend that, as `/status` explains.

## Why a role is not given or taken

obstacle-deleted = That role has been deleted. Pick another.
obstacle-everyone = Everyone has the everyone role already. Make a role for this, and pick that.
obstacle-managed = I can't give { $role }: Discord or another app manages it. Make an ordinary role, and pick that.
obstacle-powerful = I won't give { $role }: it has **{ $permission }**, and anyone with a character could earn it. Turn that permission off in Server Settings > Roles, or pick another role.
obstacle-no-permission = I can't give or take roles: I lack **Manage Roles**. In Server Settings > Roles, turn it on for **{ $bot }**.
obstacle-above-bot = I can't give or take { $role }: it is above my own role. In Server Settings > Roles, drag **{ $bot }** above it.
obstacle-refused = Discord refused to change { $role }. If this server requires 2FA for moderation, the bot's owner must turn 2FA on. I try again every hour, and on `/roles sync`.
hindrance-screening = Roles are given once the server's rules have been accepted on Discord's welcome screen.
hindrance-exempt = Members who have { $role } get no new roles.
hindrance-taken-by-hand = { $role } was taken away, so I withhold it until staff give it back.
hindrance-jailed = Access was swapped for { $role }, so I withhold all roles until staff take that role off or give access back.
hindrance-just-removed = Somebody has just removed { $role }. Unless staff meant that, I give it back in a few seconds.
hindrance-contested = Another bot or a moderator keeps undoing my change of { $role }, so I've stopped for now.
hindrance-refused = Discord refused to change { $role } for this member. I try again every hour.
setback-refused-give = Discord refused to let me give { $role } to { $member }. { setback-retry }
setback-refused-take = Discord refused to let me take { $role } from { $member }. { setback-retry }
setback-refused-rename = Discord refused to let me rename { $member }. { setback-retry }
setback-retry = I try again every hour, and on `/roles sync`.
setback-contested-give = Another bot or a moderator keeps taking { $role } from { $member }, so I've given way and try less and less often. { setback-find-who }
setback-contested-take = Another bot or a moderator keeps giving { $role } to { $member }, so I've given way and try less and less often. { setback-find-who }
setback-contested-rename = Another bot or a moderator keeps clearing the nickname of { $member }, so I've given way and try less and less often. { setback-find-who }
setback-find-who = Server Settings > Audit Log shows who it is. Once that has stopped, run `/roles sync`.

## Why a request failed. Each follows a colon.

failure-not-sent = the request could not be built
failure-unreachable = it could not be reached
failure-timed-out = it did not answer in time
failure-connection-broke = the connection broke
failure-status = it answered { $status }
failure-too-large = it answered { $status } with more than 1 MB
failure-not-json = it answered { $status }, but not in JSON
failure-unreadable-character = it sent an unreadable character
failure-unreadable-token-reply = it sent an unreadable token reply
failure-token-request-refused = it refused the token request
failure-new-token-rejected = it rejected a token it had just issued
failure-registration-rejected = it rejected this bot's registration ({ $code })
failure-wrong-token-key = a stored token does not open with token_key

## The `/verify` reply, as the member's roles are written

progress-waiting = ⏳ Your character is linked. Discord lets me give only a few roles at a time, so your turn comes in { $time }. You don't need to do anything.
progress-timed-out = ⏳ Your character is linked. A moderator has timed me out in this server, so your roles come when that ends, { $when }. You don't need to do anything.
progress-so-far = So far you have
report-coming = Roles to give
report-going = Roles to take
report-no-change = No role changes for that.
report-undecided = ❔ Not decided yet
report-withheld = Not given
outlook-updating = I'm updating members' roles.
outlook-once-mended = Until then that part waits. Afterwards I go on by myself.
outlook-stuck = { $count ->
        [one] I can't take back { $count } role in **{ $server }**. Ask its staff to remove it.
       *[other] I can't take back { $count } roles in **{ $server }**. Ask its staff to remove them.
    }
progress-rest = ⏳ Your other roles come in { $time }.
progress-reading-lodestone = ⏳ I'm checking your Lodestone profile for the other roles.
progress-verified = ✅ Verified: { $characters }
progress-locked-out = 🔒 Verified, but not let in: { $characters }
progress-also = Also here: { $characters }
progress-blocked = ⛔ Blocked in this server, and getting no roles here: { $characters }
member-blocked = ⛔ You have shown a character here that this server has blocked, so none of yours earns a role here.
progress-no-character = You have no character in this server. `/verify` adds one.
progress-roles = Your roles
progress-no-rule = This server gives no role for that character yet.
locked-out = This server is opened by { $role }, which is for { $who }. If another character of yours fits, add it.
progress-tell-admin = Show this to an admin. Once that is fixed, you get the roles automatically.
progress-not-in-server = Your character is linked, but you are not in that server. Your roles will be there when you rejoin.
progress-plain = Your character is linked, and I'm updating your roles. Discord won't let me show the details here: `/characters` has them.

## Notices: by DM, and in the member's next reply

notice-will-lapse = I can't confirm { $characters } with { $provider } at the moment. Unless you verify again, you lose that link and its roles in { $time }.
notice-cannot-be-checked = I can't confirm { $characters } with { $provider } any more. Your roles stay for now, but you will lose them unless you verify again.
notice-lapsed = { $provider } has not confirmed { $characters } for too long, so that link has lapsed, and the roles it earned with it.
notice-revoked = { $provider } says that my access to { $characters } was withdrawn, so that link has ended, and the roles it earned with it.
notice-not-listed = { $provider } no longer shows me { $characters } as yours, so that link has ended, and the roles it earned with it.
notice-token-refused = { $provider } no longer accepts the sign-in that proved { $characters }, so that link has ended, and the roles it earned with it.
notice-verify-again = Please run `/verify` again in a server.
notice-in-a-server = That command works in a server, and not here.
notice-sign-in-again = Press **Sign in again** to mend that in all your servers.
notice-retired = This bot has stopped using { $provider }, so your link to { $characters } through it has ended. Run `/verify` if you are missing a role.
notice-moved = Another Discord account has proved { $character } through { $provider }. A character has one holder, so it earns you no roles now. If it is yours, secure your account there and run `/verify`.
notice-moved-by-code = Another Discord account has proved { $character } with a code in its Lodestone bio. A character has one holder, so it earns you no roles now. If it is yours, remove that code from the bio, and run `/verify` for one of your own.
notice-not-found = The Lodestone no longer has { $character }. If it doesn't come back, that link and its roles end in { $time }.
notice-not-found-ended = The Lodestone has not had { $character } for too long, so that link has ended, and the roles it earned with it. `/verify` links another character.
notice-vouched = The staff of **{ $server }** have linked { $character } to you, vouching that it is yours. It counts in that server only. If that is wrong, run `/unlink` there.
notice-vouched-history = { $count ->
        [one] That server keeps a history for { $count } day, which its moderators can read even after you unlink.
       *[other] That server keeps a history for { $count } days, which its moderators can read even after you unlink.
    }
notice-vouched-api = Its other apps can read that the character is yours.
notice-new-history = { $count ->
        [one] **{ $server }** has begun to keep a history for { $count } day. Its moderators can look up the characters that you show there, even after you hide them or leave. `/privacy delete` erases it.
       *[other] **{ $server }** has begun to keep a history for { $count } days. Its moderators can look up the characters that you show there, even after you hide them or leave. `/privacy delete` erases it.
    }
notice-hidden-while-away = Since you left **{ $server }**, its staff have vouched for another member as { $character }, so it no longer counts as yours there. If you go back, `/verify` restores it.
notice-vouch-replaced = Another member of **{ $server }** has proved { $character }, which takes the place of the vouch that you had for it. If it is yours, run `/verify` there.
notice-vouch-removed = The staff of **{ $server }** have removed their vouch for { $character }, and the roles it earned go with it. `/verify` there proves a character yourself.
notice-outranked = Another Discord account has proved { $character } through { $theirs }, with a later verification than yours at { $ours }. The later one counts, so it earns you no roles now. If it is yours, verify it afresh at { $ours } and run `/verify`.
notice-roles-left = { $count ->
        [one] I've deleted your data, but I couldn't take back { $count } role in **{ $server }**.
       *[other] I've deleted your data, but I couldn't take back { $count } roles in **{ $server }**.
    } If you still have any that I gave you there, ask its staff to remove them.

## The log channel

log-greeting = I'll log links, moves, transfers, revocations, problems, and changes to rules, settings and blocks here.
log-somebody = Somebody
log-heading-verified = Verified
log-heading-departed = Link ended
log-heading-changed = Transfer or new name
log-heading-blocks = Blocks
log-heading-setup = Rules and settings
log-heading-vouches = Vouches
log-heading-withheld = Withheld roles
log-heading-problem = Problem
log-verified = 🔗 { $member } verified { $characters }.
log-proved-blocked = { $count ->
        [one] ⛔ { $member } proved { $characters }, which is blocked here.
       *[other] ⛔ { $member } proved { $characters }, which are blocked here.
    }
log-withdrawn = ➖ { $member } removed { $character }.
log-moved = 🔀 { $member } lost { $character }: another account proved it.
log-revoked = 🚫 { $member } lost { $character }: its proof was withdrawn.
log-lapsed = ⌛ { $member } lost { $character }: it could not be confirmed any more.
log-unvouched = 🤝 { $member } lost { $character }: its vouch was removed.
log-vouched = 🤝 { $by } vouched for { $member } as { $character }.
log-vouch-removed = 🤝 { $by } removed the vouch for { $member } as { $character }.
log-import-started = { $count ->
        [one] 🤝 { $by } started to import { $count } vouch.
       *[other] 🤝 { $by } started to import { $count } vouches.
    }
log-import-ended = 🤝 The import has ended. Vouches made: { $added }. Rows that failed: { $failed }. `/status` has the details.
log-changed = ✈️ { $member }: { $before } is now { $after }.
log-proved-by-blocked-member = ⛔ { $member } proved { $characters }, and earns nothing here, having shown a blocked character.
log-shown-before = 🔁 { $member } now has { $character }, which { $earlier } had here before.
log-main-changed = ⭐ { $member } made { $character } their main, which changes their roles.
log-joined-company = 🏠 { $member }: { $character } joined **{ $company }** as **{ $rank }**.
log-left-company = 🚪 { $member }: { $character } left **{ $company }**.
log-rank-changed = 🎖️ { $member }: { $character } went from **{ $from }** to **{ $to }** in **{ $company }**.
log-heading-shown-before = Seen before, under another account
log-heading-company = Free Company
log-blocked = ⛔ { $by } blocked { $characters }.
log-blocked-with-reason = ⛔ { $by } blocked { $characters }. Reason: { $reason }
log-unblocked = ✅ { $by } unblocked { $characters }.
log-taken-by-hand = ✋ { $by } took { $role } from { $member }. I withhold it until somebody gives it back.
log-jailed = 🔇 { $member } lost { $role } and gained { $jail }, which I take for a mute. I withhold every role that they lack until { $jail } is taken off or { $role } is given back. If they delete their data I forget this, unless { $jail } is the exempt role.
log-released = ✅ { $by } released what was withheld from { $member }.
log-released-all = { $count ->
        [one] ✅ { $by } released the withheld roles of { $count } member.
       *[other] ✅ { $by } released the withheld roles of { $count } members.
    }
log-blocked-by-ban = ⛔ { $member } was banned, which blocks { $characters }.
log-spared-by-ban = ⚠️ { $earlier } was banned. I didn't block { $character }, which { $member } has proved since.
log-unbanned = ✅ { $member } was unbanned.
log-unbanned-lifted = That unblocks { $characters }.
log-unbanned-staying = Still blocked, by a moderator or another ban: { $characters }.
log-no-room-for-ban = A ban could not block a character: a server can have { $limit } blocks. Lift some with `/block remove`.
log-missed-by-ban = It was that of { $member }, and missed { $characters }.
log-block-fell = ✅ I lifted the block on Lodestone ID { $id }: it belongs to { $holder }, who doesn't rank below the moderator who blocked it.
log-rules-added = { $count ->
        [one] ⚙️ { $by } added the rule { $rules }.
       *[other] ⚙️ { $by } added { $count } rules: { $rules }.
    }
log-rules-removed = { $count ->
        [one] ⚙️ { $by } removed the rule { $rules }.
       *[other] ⚙️ { $by } removed { $count } rules: { $rules }.
    }
log-rule-replaced = ⚙️ { $by } replaced the rule { $from } with { $to }.
log-role-optional = ⚙️ { $by } made { $role } optional.
log-role-off-by-default = ⚙️ { $by } made { $role } optional, and off by default.
log-role-required = ⚙️ { $by } made { $role } no longer optional.
log-api-key-made = ⚙️ { $by } made the API key **{ $name }**.
log-api-key-revoked = ⚙️ { $by } revoked the API key **{ $name }**.
log-api-key-ended = ⚙️ The API key **{ $name }** has ended, since its maker has left, lost the permission or deleted their data. `/api create` makes another.
log-rule-dropped = The role **{ $role }** was deleted, so I dropped its rule ({ $rule }). `/roles rule` maps another.
log-rule-dropped-unnamed = A role was deleted, so I dropped its rule ({ $rule }). `/roles rule` maps another.
log-rules-dropped = The role **{ $role }** was deleted, so I dropped its { $count } rules. `/roles rule` maps another.
log-rules-dropped-unnamed = A role was deleted, so I dropped its { $count } rules. `/roles rule` maps another.
log-setting-changed = ⚙️ { $by } changed { $setting } from { $from } to { $to }.
log-sync-finished = { $count ->
        [one] 🔄 Sync finished: { $count } change to roles and nicknames.
       *[other] 🔄 Sync finished: { $count } changes to roles and nicknames.
    }
log-restored = I was restored from a backup, so recent rules and blocks may be missing. Some members may have lost all their roles since it was made. Those whose characters I have hidden here: { $hidden }. Those with a vouch, whose roles wait for you in `/status`: { $waiting }.
log-roles-left = A member deleted their data while I could not take { $roles } from them, so they keep that. `/settings strict` finds holders who don't qualify.
log-nickname-automod = Discord refused the nickname of { $member }. Usually AutoMod has a rule for member profiles that blocks a word in it: allow that word in Server Settings > AutoMod. `/roles sync` tries again.
log-nickname-refused = Discord refused the nickname of { $member }. Check that I have **Manage Nicknames**, and that my role is above theirs. `/roles sync` tries again.
log-put-back = ↩️ Somebody changed the roles of { $member } in the moment that fast mode wrote them, which undid the change. I'm putting it back: { $changes }.
log-put-back-giving = giving { $role }
log-put-back-taking = taking { $role }
log-channel-closed = I can't post in the log channel { $channel }. Give me **View Channel** and **Send Messages** there, or pick another with `/settings log`.
log-welcome-channel-closed = I couldn't post a welcome in { $channel }. Give me **View Channel** and **Send Messages** there, or pick another with `/settings welcome`.
log-channel-deleted = The log channel has been deleted, so nothing is logged. Pick another with `/settings log`, or run that with no channel to turn the log off.

## Buttons

button-verify = Verify
button-verify-with = Verify with { $provider }
button-use-code = Verify with a profile code
button-other-ways = Other ways
button-sign-in-again = Sign in again
button-another-character = Another character
button-check = Check
button-edit-bio = Edit the bio
button-privacy-settings = Privacy settings
button-import = Import
button-import-progress = Show the import
button-stop-import = Stop the import
button-download = Download as CSV
button-history = History
button-keep-history = Keep a history for { $count } days
button-block-on-ban = Have bans block characters
button-use = Use { $name }
button-as-typed = { $name } as typed
button-more = More…
button-make-main = Make { $name } my main
button-show = Show { $name }
button-hide = Hide { $name }
button-add-another = Add another
button-add-character = Add another character
button-unlink = Unlink { $name }
button-erase = Delete everything
button-cancel = Cancel
button-previous = Previous
button-next = Next
button-add-as-typed = Add { $name } as typed
button-add-rule = Add the rule
button-replace-rule = Replace the rule
button-close-gap = Remove, and close the gap
button-trust-rule = I understand, add the rule
button-remove-company-rules = Remove the rules for { $company }
button-rename-rank = Change { $from } to { $to } in the rules
button-take-rank-roles = Take the roles of { $rank }
button-take-leavers-roles = They left { $company }: take the roles
button-take-private-roles = The private ones left { $company }: take the roles
button-create = Create and map
button-back = Back
button-apply = Apply
button-check-again = Check again
button-try-again = Try again
button-no-panel = Post no button
button-keep-order = Another role opens the channels
button-home-first = The second role opens the channels
button-for-everyone = Everyone
button-for-place = One world or datacenter
button-for-company = A Free Company
button-for-raiders = A raiding server
button-whole-datacenter = All of { $datacenter }
button-try-verifying = Try verifying
button-change-setting = Change the setting
button-keep-nicknames = Leave chosen nicknames alone
button-replace-nicknames = Replace them
button-remove-rules = { $count ->
        [one] Remove the rule
       *[other] Remove { $count } rules
    }
button-sync = Sync now
button-release-role = Give { $role } back
button-release-jail = Give the roles back
button-release-all = Give all withheld roles back
button-make-exempt = Set the mute role as the exempt role
button-strict = Turn strict mode on
button-fast = Turn fast mode on
button-block = Block { $id }
button-block-anyway = Block { $name } anyway
button-unblock = Unblock { $id }

## Replies to any command

try-again = Something went wrong on my side. Please try again in a moment.
discord-down = Discord didn't answer me just now. Please try again in a moment.
restarting = I'm restarting, and may not have finished that. Please try again in a moment.
reply-refused = I handled that, but Discord wouldn't show my reply. If it keeps happening, tell whoever runs this bot.
buttons-refused = -# Discord wouldn't show this reply's buttons. If you need them, run the command again later.
rest-cut-off = The rest is too long to send as text. Run the command again later to get all of it.
server-only = That only works in a server. Run it there.
not-in-server = I'm not a member of this server. Ask an admin to invite me.
outdated = That is from another version of this bot. Run the command again.
cancelled = Cancelled. Nothing has changed.
footer-page = Page { $page } of { $pages }
did-you-mean = Did you mean **{ $name }**?
pick-a-suggestion = Pick one of the suggestions.
turn-intent-on = Whoever runs this bot can turn on **Server Members Intent** under Bot in Discord's developer portal, and restart it.
preview-needs-intent = A preview needs the list of members, which Discord doesn't show me. { turn-intent-on }
strict-needs-intent = Strict mode needs the list of members, which Discord doesn't show me. { turn-intent-on }
fast-needs-intent = Fast mode needs the list of members, which Discord doesn't show me. { turn-intent-on }

## Who may do what

needs-permission = { $count ->
        [one] You need the { $permissions } permission for that. Ask an admin.
       *[other] You need the { $permissions } permissions for that. Ask an admin.
    }
ask-a-superior = Ask someone who ranks higher, or the server's owner.
denied-rule = { $role } is not below your own highest role, so its rules aren't yours to change. Ask someone above it, or the server's owner.
denied-setting = { $count ->
        [one] That setting decides who has { $roles }, which is not below your own highest role.
       *[other] That setting decides who has { $roles }, which are not below your own highest role.
    } { ask-a-superior }
denied-new-roles = You have no role, so new ones would not be below your own highest. { ask-a-superior }
denied-own-character = You can't block or unblock your own character. { ask-a-superior }
denied-holder = { $member } doesn't rank below you, counting any roles that a block keeps from them, so their blocks aren't yours to change. { ask-a-superior }
denied-block = That block was made by someone above you, or against someone who didn't rank below you, so it isn't yours to lift. { ask-a-superior }
denied-guest-role = That would change who gets { $role } as a guest, and that role isn't below your highest one.
denied-unless = That would change who gets { $role }, which is not below your own highest role: its rule has an `unless:` for a role that this touches. { ask-a-superior }
denied-not-owner = Only the server's owner can let a rank earn a role that has **Manage Roles** or **Manage Server**.
denied-own-vouch = Only the server's owner can vouch for themselves.
denied-vouch = That would give or take a role that isn't below your highest one.
denied-release = That would give { $role }, which is not below your own highest role. { ask-a-superior }

## Characters that were typed

typed-forms = Give a Lodestone ID, a Lodestone URL or `First Last @ World`.
typed-mention = I can't read { $typed } as a character: it is a Discord mention. { typed-forms }
typed-other-link = I can't read { $typed } as a character: that link is not a character's page on the Lodestone. { typed-forms }
typed-not-an-id = I can't read { $typed } as a character: that number is no Lodestone ID. { typed-forms }
typed-other-script = I can't read { $typed } as a character: names and worlds are written with the letters A to Z. { typed-forms }
typed-not-a-name = I can't read { $typed } as a character: a name is two words of letters, apostrophes and hyphens. { typed-forms }
which-is-the-world = I can read that in more than one way. Which character do you mean?
typed-needs-world = Which world is **{ $name }** on? Give `{ $plain } @ World`, a Lodestone ID or a Lodestone URL.
typed-datacenter = **{ $datacenter }** is a datacenter. Which of its worlds is **{ $name }** on?
no-such-world = I know no world called **{ $name }**.
no-such-datacenter = I know no datacenter called **{ $name }**.
typed-go-on = If the game has just added it, I can go on as typed.
typed-did-you-mean = Did you mean `{ $character }`?
label-with-id = { $character } · ID { $id }

## /verify, /characters, /refresh, /unlink, /privacy and /help

one-or-all = Use `character:` for one character or `all:True` for all of them, not both.
working = One moment: I'm sorting out your roles.
no-characters = You have no linked character. `/verify` links one.
not-linked = That character isn't linked to you. `/characters` lists those that are.
verify-any = Sign in at { $providers } to prove that a character is yours.
verify-all = Sign in at { $providers } to prove that your characters are yours.
verify-one = Sign in at { $providers } to prove that **{ $character }** is yours.
verify-about = { $count ->
        [one] It's a fan-run site, where you can make an account.
       *[other] Both are fan-run sites. Choose one where you have an account, or make one at either.
    }
verify-not-set-up = ⚠️ This server isn't set up yet, so verifying gives no role for now. An admin can run `/setup`.
note-history = { $count ->
        [one] This server keeps a history for { $count } day. Its moderators can see for that long what you have shown here, even after you hide or unlink it.
       *[other] This server keeps a history for { $count } days. Its moderators can see for that long what you have shown here, even after you hide or unlink it.
    }
note-api = This server has connected other apps, which can read the characters that you show here.
note-nickname = This server names you after your main character, like “{ $name }”.
note-welcome = This server welcomes new members in a channel, and tells everyone there of their character.
note-nickname-unless-chosen = Unless you have chosen a nickname, this server names you after your main character, like “{ $name }”.
verify-link-is-private = -# The link is yours alone, for 15 minutes.
verify-too-many-links = You have { $limit } unused links already. Use one of those, or try again { $when }.
verify-already = You're verified here as { $characters }. You can add another character.
verify-offers = { $count ->
        [one] You have already verified { $count } character that isn't shown in this server.
       *[other] You have already verified { $count } characters that aren't shown in this server.
    } Press a name to use it here, with no sign-in.
verify-provider-gone = This bot no longer uses { $provider }. Run `/verify` in a server.
verify-use-linked = You have already verified { $character }. Show it in this server, and get its roles?
characters-heading = { $count ->
        [one] You have { $count } character.
       *[other] You have { $count } characters.
    } This server sees only those that you show here, and only they get you roles.
characters-main = ⭐ Your main here
characters-main-only = Here only your main counts.
characters-shown = Shown here
characters-blocked = ⛔ Blocked here
characters-hidden = Hidden here
characters-nowhere-else = No other server sees it
characters-elsewhere = Other servers that see it: { $servers }
characters-vouched = Linked for you by this server's staff. Hiding it removes that link
characters-by-code = Proved with a profile code
characters-confirmed = Confirmed by { $provider } { $when }
characters-in-doubt = Last confirmed by { $provider } { $when }. Please `/verify` again
characters-still-asking = Last confirmed by { $provider } { $when }; I'm still asking
refresh-cooling-down = I've only just checked. You can run `/refresh` again { $when }.
refresh-ended = 🚫 No longer confirmed as yours by the site where you verified: { $characters }. You lose the roles that this earned, and `/verify` brings them back.
refresh-disputed = ⏳ The site where you verified says that my access was withdrawn: { $characters }. Your roles stay while I make sure of that.
refresh-in-doubt = ⚠️ Can't be checked: { $characters }. Your roles stay for now. Please run `/verify` again.
refresh-no-answer = ⏳ No answer from the site where you verified: { $characters }. Your roles stay as they are, and I'll keep asking.
refresh-confirmed = ✅ Still yours: { $characters }
refresh-heading = Checked just now
refresh-all-hidden = You show no character in this server, so you get no roles here. `/characters` lets you show one.
refresh-nothing = There is nothing to check: you verified without another site, and I read the Lodestone only for characters that you use in a server.
refresh-copy = { $provider } has you as { $character }, and last updated that { $when }.
refresh-copy-undated = { $provider } has you as { $character }, and doesn't say since when.
refresh-changed-since = Transferred or renamed since?
refresh-only-member-can = Only you can update your character at { $provider }.
refresh-bot-could-not = I couldn't get { $provider } to update your character.
refresh-on-site = Refresh the character [on its site](<{ $url }>), then run `/refresh` again.
refresh-queued = I've asked { $provider } to update your character, and have seen no change yet. Run `/refresh` again in a few minutes.
refresh-not-before = { $provider } updates a character once a day at most. I'll ask it again by myself, or you can run `/refresh` { $when }.
unlink-which = Which character? You lose its roles in **every** server. To hide it in this one only, use `/characters`.
unlink-forgot-servers = I have forgotten which servers showed the characters whose links have ended.
unlink-ask = Unlink { $character }? You lose its roles in **every** server. To hide it in this one only, use `/characters`.
unlink-more = For one that isn't here, use `/unlink character:`.
unlink-done = Unlinked { $character }, and deleted its data.
unlink-remembered = Unlinked { $character }. A server where you showed it still has its name, in a history or a block, and `/privacy delete` removes that too.
unlink-roles = I'm taking back its roles in every server.
erased-roles = Your roles are coming off now, and my last record of you goes with them.
exported = Here is everything I store about you, except your encrypted tokens.
ask-to-erase = **Delete everything?** I'll take back your roles and nickname in every server, and delete your characters, your tokens and all else I store about you. A server's block on a character stays, without your Discord ID.
erased = Your characters and tokens are deleted.
backups-last = { $count ->
        [one] Backups keep a copy of deleted data for about { $count } day.
       *[other] Backups keep a copy of deleted data for about { $count } days.
    }
backups-by-operator = Any backups keep a copy of deleted data until whoever runs the bot deletes them.
help = **I give you roles for your Final Fantasy XIV character** You prove it's yours once, and I keep your roles up to date. If they are behind after a world transfer, run `/refresh`. A server sees only the characters that you choose to show it.
help-in-dm = To begin, run `/verify` in a server that I'm in.
help-privacy-page = [What is stored, and who sees it](<{ $url }>)
help-privacy-short = I store your Discord ID, your characters' public details, and the servers where you use them.
operator-name = This bot is run by { $name }.
operator-contact = For questions and problems, or about your data:
help-everyone = For you
help-moderators = For moderators
help-admins = For admins

## Profile codes

verify-or-code = Don't want an account there? **Verify with a profile code** needs none: you paste a code into your character's profile on the Lodestone, the game's official site.
verify-code-needs-none = A profile code needs none.
verify-by-code = Prove that a character is yours by pasting a code into its profile on the Lodestone, the game's official site.
verify-no-way = This bot has no way for members to verify. Ask the server's staff to vouch for you.
form-character = Verify a character
    .label = Name and world, or Lodestone link
    .example = Sample Alpha @ Balmung
code-steps = To prove that { $character } is yours:
    1. Copy the code below.
    2. Press **Edit the bio**, make sure you are signed in as this character, paste the code anywhere in the text, and save.
    3. Press **Check**. For a few minutes I also look by myself.
    -# The code is for you alone and works once, until { $when }. You can remove it afterwards. **Never paste a code that someone else gave you**: it would give them your character.
code-not-there-yet = I don't see your code in the bio of { $character } yet. A saved bio can take a few minutes to show. Make sure that you saved it on this character and not an alt, then press **Check** again.
code-private = The profile of { $character } is private, so I can't see its bio. In the Lodestone's privacy settings, make **Profile** public, then try again. You can make it private again afterwards.
code-hidden = The Lodestone hides that character. In its privacy settings, open **Character Profile Page** to all users and make **Profile** public, then try again. You can change that back afterwards.
code-expired = That code has expired or has been used. `/verify` gives you a new one.
code-cooling-down = I have only just looked. Wait ten seconds, and press **Check** again.
code-too-many = I can look on the Lodestone for you { $limit } times in half an hour. Try again { $when }.
code-try-later = Try again later.
code-tell-staff = Tell this server's staff, who can pass it on to whoever runs the bot.
lookup-no-such-id = The Lodestone has no character with that ID. Check it. A new character can take a day to appear.
lookup-no-such-name = The Lodestone's search has nobody of exactly that name on that world. Check the spelling, or give the link to the profile. A new character can take a day to appear.
lookup-busy = Too many are waiting for the Lodestone just now. Try again in a few minutes.

## /vouch and /roster

vouch-done = You have vouched for { $member } as { $character }. That counts in this server only.
vouch-already = { $member } has that character here already.
vouch-removed = The vouch for { $member } as { $character } is removed.
vouch-none = { $member } has no such vouch here. `/block add` keeps out a character that they have proved.
vouch-which = { $member } has vouches for { $characters }. Say which with `character:`.
vouch-needs-world = Give the character's Lodestone link or ID, or its name and a world that I know, like `Sample Alpha @ Balmung`.
vouch-open-quote = This line has a quotation mark that is not closed, so the lines after it were not read. Remove it.
vouch-no-member = The member's column has no Discord ID, mention or username.
vouch-not-verified = The file doesn't say that this row was verified, so I leave it out.
vouch-username-needs-intent = Discord doesn't show me the list of members, so I need their ID and not their username.
vouch-no-such-username = No member has exactly that username. A display name won't do.
vouch-rounded-id = A spreadsheet has rounded the Discord ID, and I won't guess it. Export the list again, and don't open it in a spreadsheet unless that column is set to text.
vouch-several-members = Several cells have a Discord ID. Add a header that calls the right column "user".
vouch-no-character = The character's column has no Lodestone link or ID, and no name with a known world.
vouch-several-characters = Several cells could be the character. Add a header that calls the right column "character".
vouch-not-in-server = That user is not in this server.
vouch-bot = That user is a bot.
vouch-hidden = The Lodestone hides that character, so I can't learn its name and world. Its page must be open, but its profile may stay private.
vouch-shown-by-another = Another member has that character here already.
vouch-stopped = That was stopped, or whoever asked for it is no longer allowed to vouch.
import-too-large = That file is over 2 MB. Split it, and import the parts one after another.
import-too-many-rows = That file has over { $limit } rows. Split it, and import the parts one after another.
import-not-text = That isn't a text file. In your spreadsheet, save the list as CSV.
import-no-rows = That file has no rows. Each needs a Discord ID or username, and a Lodestone link or ID, or a name and world.
import-one-column = That file has only one column. I need one for the member and one for the character, with commas, semicolons, tabs or `|` between them.
import-too-many-columns = That file has a row with over { $limit } columns. Delete those that I don't need, and try again.
import-json = That is a JSON file. Make a CSV of it, with one row for each member and their character.
import-busy = I'm reading other files just now. Try again in a minute.
server-busy = I'm still working on other commands from this server. Try again in a minute.
not-approved = Whoever runs this bot has not allowed this server to use it.
operator-only = Only whoever runs this bot can decide that.
import-which-column = **I can't tell which column is meant.** Pick it in its menu, and I'll show you the rows before I import any.
import-reads-member = - Member: { $columns }
import-reads-character = - Character: { $columns }
import-reads-world = - World: { $columns }
import-reads-status = - Whether it was verified: { $columns }
import-column = column { $columns }
import-column-none = no column
import-column-open = ❔ **which column?**
menu-member-column = Pick the member's column
menu-character-column = Pick the character's column, or that of the first name
menu-world-column = Pick the world's column
menu-status-column = Pick the column that says who was verified
menu-no-column = No column
import-preview = **Rows read: { $total }.** To vouch for: { $new }. Linked here already, or repeated: { $same }. Unusable: { $failed }.
import-row = - Line { $line }: { $text }
import-rounded = { $count ->
        [one] ⚠️ { $count } Discord ID ends in zeros, as when a spreadsheet has rounded it. I use it only if a member has exactly that ID.
       *[other] ⚠️ { $count } Discord IDs end in zeros, as when a spreadsheet has rounded them. I use each only if a member has exactly that ID.
    }
import-what-follows = Each member gets a vouch in your name, and the roles that their character earns. I look each one up on the Lodestone, which takes { $time }.
import-nothing = There is nothing to import.
import-progress = ⏳ Importing. Rows done: { $done } of { $total }. The rest takes { $time }.
import-goes-on = The import goes on by itself. Rows left: { $left }.
import-waits = The import is waiting, and resumes by itself.
import-finished = **The import has ended.** Vouches made: { $added }. Linked here already, or repeated: { $same }. Failed: { $failed }.
import-see-file = The file has each failed row as it came, with its line and cause. Mend those, and import that file.
import-expired = That preview has expired, or a newer one has replaced it. Run `/vouch import` again.
status-import-running = **Import:** under way
status-import-ended = **Import:** ended { $added ->
        [one] with { $added } vouch made
       *[other] with { $added } vouches made
    }
roster-heading = { $count ->
        [0] No member is verified here yet.
        [one] **Verified here: { $count } character**
       *[other] **Verified here: { $count } characters**
    }
roster-code = profile code
roster-vouch = vouch
roster-vouched-by = vouched for by { $by }
roster-unshown = **In { $company }, but not verified here: { $count }**
roster-all-shown = Everyone in this company is verified here.
roster-none-in-company = Nobody of this company is verified here.
roster-unlinked = **Holding one of the company's roles with no character: { $count }**
roster-unlinked-unknown = Discord doesn't show me the list of members, so I can't say who holds the company's roles with no character.
roster-unshown-cell = not verified here
roster-unlinked-cell = no character
roster-vouched = { $count ->
        [0] Nobody is vouched for here.
        [one] **Vouched for: { $count } character**
       *[other] **Vouched for: { $count } characters**
    }
roster-blocked = { $count ->
        [0] Nobody shows a blocked character here. `/block list` has all blocks.
        [one] **Shown here and blocked: { $count } character**
       *[other] **Shown here and blocked: { $count } characters**
    }
roster-unverified = { $count ->
        [0] Every member is verified here
        [one] Not verified here: { $count } member
       *[other] Not verified here: { $count } members
    }
roster-unverified-part = Not verified here: { $count } in this batch of up to { $size } members
roster-joined = joined { $when }
roster-holds-role = holds a company's role
roster-named-like = 💡 goes by the name of { $character }, whom nobody has claimed
roster-nickname-of = 💡 { $member } goes by this name
roster-mentions = To remind those on this page, copy this into a message:
roster-needs-intent = To list the unverified I need the list of members, which Discord doesn't show me. { turn-intent-on }
roster-needs-company = No rule here names a Free Company. Give one with `company:`.
roster-unlinked-elsewhere = In a server of this size, the list of the unverified marks who holds the company's roles with no character.
roster-nicknames-elsewhere = In a server of this size I compare only some nicknames here. The list of the unverified compares all.
roster-too-large = The file passed Discord's limit of 10 MB at about { $count } rows. Download a part with `show:`, or read all through the API.
roster-file = { $count ->
        [one] The file has { $count } row.
       *[other] The file has { $count } rows.
    }
button-first-page = First page
button-next-batch = Next batch
column-discord-name = Discord name
column-datacenter = Datacenter
column-region = Region
column-main = Main
column-date = Date
column-vouched-by = Vouched by
stats-heading = { $count ->
        [0] No member is verified here yet
        [one] { $count } member is verified
       *[other] { $count } members are verified
    }
stats-share = of { $total } ({ $percent }%)
stats-share-about = of about { $total }, with bots ({ $percent }%)
stats-blocked = { $count ->
        [one] ⛔ { $count } of them has only blocked characters.
       *[other] ⛔ { $count } of them have only blocked characters.
    }
stats-regions = Regions
stats-datacenters = Datacenters
stats-worlds = Worlds
stats-companies = Free Companies
stats-proofs = How it was proved
stats-weeks = Verifications by week
stats-others = in { $count } others
stats-footer = Members count by their main, and blocked characters are in no bar. In the weeks, whoever unlinks and verifies again counts again.
rule-no-such-region = { $typed } isn't a region. They are North America, Europe, Japan and Oceania.
settings-file-comment = A Discord server's set-up for Aetherpass. /settings import reads it.
    The keys are those of /settings and /roles rule. Roles and channels go by name.
    A setting that you leave out stays as it is, and "" turns one off.
settings-exported = { $count ->
        [one] This file has the settings and { $count } rule, and nothing about members. `/settings import` reads it in any server.
       *[other] This file has the settings and { $count } rules, and nothing about members. `/settings import` reads it in any server.
    }
settings-export-namesakes = Some roles share a name, so the file numbers them to keep them apart: { $names }
settings-export-left-out = Left out, since the role in `unless:` has no rule: { $rules }
settings-export-no-log = I can't see the log channel, so the file says nothing about the log.
settings-file-too-large = That file is over 1 MB, so it isn't one of settings. `/settings export` makes those.
settings-file-not-text = That file isn't text. Save it as plain text, as `/settings export` makes it.
settings-file-line = Line { $line }: { $cause } Nothing has changed.
settings-file-syntax = This isn't valid TOML. Look for a key that comes twice, or text that lacks its straight quotes.
settings-file-too-many-roles = `optional_roles` lists more than the { $limit } roles that a server can have.
settings-file-too-many-entries = The file has over { $limit } keys and values, which is more than any server needs.
settings-file-format = The file must begin with `format = 1`, the only one that I read. `/settings export` shows how it looks.
settings-file-unknown-key = I know no key { $key } in this part of the file.
settings-file-bad-value = `{ $key }` takes `{ $takes }`.
settings-file-no-role = This rule has no `role`.
settings-file-who = A rule has either `who`, or conditions such as `world`. Only those and the verified can have `unless`.
settings-file-same-name = Several here are called { $name }. Rename one in Discord.
settings-file-as-typed = Line { $line }: { $doubt } Applying the file takes it as it stands.
settings-file-more-as-typed = The file has { $count } more such names, and they are taken as they stand too.
settings-file-left-out = Line { $line } is left out, since this server has no { $name }.
settings-import-nothing = Importing this file would change nothing.
settings-import-heading = What importing this file would do
settings-import-settings = Settings to change: { $count }
settings-import-roles = Roles to make: { $count }
settings-import-rules = Rules to add: { $count }
settings-import-removed = Rules to remove: { $count }
settings-import-staying = Not in the file, and staying: { $count }
settings-import-use-replace = This server has more than the file. To make it match, import the file with `replace:True`.
settings-import-stopped = No rule or setting has changed, and I'll reuse the roles that I've made.
settings-imported = Imported. Roles made: { $roles }. Rules added: { $rules }. Settings changed: { $settings }.
settings-imported-removed = Rules removed: { $count }.
api-off = This bot's API is off. Whoever runs it can set `api.enabled`.
api-needs-intent = The API must know who has left the server, which Discord doesn't tell me. { turn-intent-on }
api-needs-name = Give the key a name, such as that of the app that will use it.
api-too-many = A server can have { $limit } keys. End one with `/api revoke` first.
api-name-taken = There is a key called { $name } already. Choose another name, or end that one with `/api revoke`.
api-key-made = This is the key **{ $name }**. Copy it now: I can't show it again. Whoever has it can read what `/whois` shows here, and members are told so before they show a character. It ends if you leave, delete your data, or lose Manage Server or Timeout Members.
api-address = The routes are described at <{ $url }>.
api-keys = { $count ->
        [0] This server has no API key. `/api create` makes one.
        [one] **{ $count } API key**
       *[other] **{ $count } API keys**
    }
api-key = - **{ $name }** · made by { $by } { $when } · { $used }
api-used = last used { $when }
api-never-used = never used
api-no-such-key = There is no key called { $name }. `/api list` shows them.
api-key-revoked = The key **{ $name }** is revoked.
column-member = Discord member
column-character = Character link
column-name = Name
column-world = World
column-company = Company
column-rank = Rank
column-proof = Proof
column-blocked = Blocked
column-reason = Reason
column-time = Time (UTC)
column-event = Event
column-details = Details
cell-yes = yes
column-line = Line
column-cause = Cause

## /whois and /block

member-or-character = Give either `member:` or `character:`.
discord-id = That number is too long for a Lodestone ID. If it is a Discord ID, give it as `member:`.
press-one = Which do you mean?
give-the-id = Run the command again with the ID of the one you mean.
whois-none = { $member } has no character in this server.
whois-heading = { $count ->
        [one] { $member } has { $count } character here:
       *[other] { $member } has { $count } characters here:
    }
whois-main = ⭐ main
whois-vouched = 🤝 vouched for
whois-blocked = ⛔ blocked
whois-member-blocked = ⛔ A block reaches this member, so none of their characters earns a role.
whois-several = { $count } characters here fit that:
whois-several-more = - and { $count } more: add the world to narrow it down
whois-nobody = No member of this server is verified here as { $typed }.
whois-nobody-by-id = No member of this server is verified here as the character with Lodestone ID { $id }.
block-needs-id = Give its Lodestone ID or URL instead.
block-too-many = A server can have { $limit } blocks. Lift some with `/block remove` first.
block-done = { $count ->
        [one] Blocked { $characters }. It earns nothing here, under any account.
       *[other] Blocked { $characters }. They earn nothing here, under any account.
    }
block-in-advance = -# No member is verified here as that character. If the first who is doesn't rank below you, I'll lift the block and log that.
block-already = { $count ->
        [one] { $characters } is blocked already.
       *[other] { $characters } are blocked already.
    }
block-lifted = { $count ->
        [one] Unblocked { $characters }. It can earn roles here again.
       *[other] Unblocked { $characters }. They can earn roles here again.
    }
block-not-blocked = { $count ->
        [one] { $characters } isn't blocked.
       *[other] { $characters } aren't blocked.
    } `/block list` shows those that are.
block-list = { $count ->
        [0] No character is blocked here.
        [one] **{ $count } character blocked here**
       *[other] **{ $count } characters blocked here**
    }
block-entry = blocked { $when }
block-entry-by = blocked { $when } by { $by }
block-entry-by-ban = blocked { $when } by a ban
block-entry-now = { $first }, now { $member }
block-new-reason = Your reason has replaced the old one.
block-outlasts-ban = That was by a ban, and now stays if the ban is lifted.
block-reaches = -# Here a block reaches members: whoever shows or has shown that, and ranks below you, earns nothing with any character.
block-others = This also affects { $members }, who now shows such a character here.
block-passed-on = I didn't block { $character }, which { $member } has proved since.
block-misses-vouched = -# That character is only vouched for, so its member can still earn roles with another. `/block add` with `member:` stops that too.
whois-earlier = Earlier
whois-until = last seen { $when }
whois-copy = As { $provider } had it { $when }. A later transfer may not show.
history-heading = { $count ->
        [one] History of the last day
       *[other] History of the last { $count } days
    }
history-empty = Nothing is on record. The history begins when it was turned on.
history-no-such-name = The history has no character called { $typed }. Check the spelling, or give its Lodestone ID or URL.
history-is-off = This server keeps no history. Someone with **Manage Server** can turn it on with `/settings history`.
history-file-cut = The file has only the latest { $count } lines, since Discord takes no larger one. Ask for one member or character to get further back.

## /roles

mapped = { $who } get { $role }.
mapped-already = { $who } get { $role } already.
mapped-in-place-of = That replaces { $rules }.
mapped-also-by = { $role } is also given for: { $rules }.
mapped-company-size = { $count ->
        [one] [{ $company }](<{ $url }>) has { $count } member on the Lodestone.
       *[other] [{ $company }](<{ $url }>) has { $count } members on the Lodestone.
    }
mapped-guest-without-company = ⚠️ No rule names a company yet, so that is everyone who is verified. `/roles company` adds one.
mapped-includes-present = That includes those who are here already.
mapped-without-intent = ⚠️ Discord doesn't show me the members or tell me who joins, so only those who remove a character will get it. { turn-intent-on }
map-strict-would-take = { $count ->
        [one] ⚠️ In strict mode this would also take { $role } from **{ $count } member** not meeting its rule.
       *[other] ⚠️ In strict mode this would also take { $role } from **{ $count } members** not meeting its rule.
    }
ask-for-both = ⚠️ { $role } would go to verified and unverified members alike, so it would not keep anyone out of a channel. { $count ->
        [0] Nobody who is here would get it now, but newcomers would.
        [one] **{ $count } member** would get it now.
       *[other] **{ $count } members** would get it now.
    }
ask-called-verified = ⚠️ This gives { $role } to everyone who has **not** verified. Did you mean `/roles verified`? { $count ->
        [0] Nobody who is here would get it now, but newcomers would.
        [one] **{ $count } member** would get it now.
       *[other] **{ $count } members** would get it now.
    }
ask-losses = { $count ->
        [0] Nobody would lose a role.
        [one] ⚠️ **{ $count } member would lose roles:** { $roles }
       *[other] ⚠️ **{ $count } members would lose roles:** { $roles }
    }
ask-losses-role = { $role } ({ $count })
ask-awaiting-a-read = { $count ->
        [one] ⚠️ **{ $count } member** keeps a role until I've read their Lodestone pages, and loses it unless those show that they earn it.
       *[other] ⚠️ **{ $count } members** keep a role until I've read their Lodestone pages, and lose it unless those show that they earn it.
    }
ask-shorter-history = { $count ->
        [0] ⚠️ This deletes the whole history at once, for good.
       *[other] ⚠️ The history gets shorter, which deletes its older lines at once.
    }
ask-shorter-history-frees-alts = ⚠️ A member who hid a blocked character before then earns roles with their others again.
ask-long-work = { $count ->
        [one] ⏳ This changes { $count } member, which takes **{ $time }** at the pace that Discord allows.
       *[other] ⏳ This changes { $count } members, which takes **{ $time }** at the pace that Discord allows.
    } New verifications go first meanwhile.
ask-unseen-nicknames = ⚠️ This replaces any nickname that a verified member has chosen. Discord doesn't show me the members, so I can't count them.
ask-chosen-nicknames = { $count ->
        [one] ⚠️ This replaces **{ $count } nickname** that a member has chosen.
       *[other] ⚠️ This replaces **{ $count } nicknames** that members have chosen.
    }
ask-reuses-outsiders-role = ⚠️ { $role } is this server's role for outsiders, and { $who } would get it too. If you don't mean that, cancel and rename that role first.
ask-staff-role = ⚠️ { $role } has a moderator's permissions, such as to ban, kick or delete, and all { $who } would get them. A vouch never earns such a role.
unproved-power = { $role } has power over the server, and is held with no proved character by { $members }. So a demotion in the game won't remove it, and in strict mode they lose it. Ask them to `/verify`.
map-expired = That question has expired. Run the command again.
map-too-many = A server can have { $limit } rules. Remove some with `/roles remove` first.
map-not-a-name = { $typed } can't be a world or datacenter: give one name, of up to 32 letters and digits. { pick-a-suggestion }
map-is-world = It is a world: `/roles world` maps those.
map-is-datacenter = It is a datacenter: `/roles datacenter` maps those.
map-use-as-typed = If the game has just added it, I can use it as typed.
map-one-doubt-only = I can take only one unknown name in a rule. Check the spelling, and run this again.
map-exempt-role = { $role } is the exempt role. Pick another, or change that with `/settings exempt`.
deleted-role = a deleted role
rules-heading = { $count ->
        [0] No rules yet. `/setup` makes the first ones.
        [one] **{ $count } rule**
       *[other] **{ $count } rules**
    }
rules-broken = ⚠️ can't be given
rules-optional = (optional)
rules-off-by-default = (optional, off by default)
optional-on = { $role } is optional.
optional-on-effect = Whoever earns it has it until they decline it with `/myroles`.
optional-awaits-rule = Now add its rule with `/roles rule`. Whoever earns it can then take it with `/myroles`.
optional-off-by-default = Whoever earns it can take it with `/myroles`, and those who hold it already keep it.
optional-off = { $role } isn't optional.
optional-off-effect = All who earn it get it, also those who had declined it.
optional-needs-rule = No rule gives { $role }, so there is nothing to decline. Add a rule for it first.
optional-is-door = { $role } can't be optional: the verified, unverified and access roles decide who gets in. `/settings access` changes which is the access role.
access-is-optional = { $role } is optional, so it can't be the access role. Turn that off with `/roles optional` first.
my-roles-heading = Your optional roles
my-roles-choose = Tick those that you want. One that you decline stays off, even if you leave and come back.
my-roles-none-earned = You earn none of this server's optional roles now. `/characters` shows which of your characters count here.
my-roles-none-optional = This server has no optional roles. Its admins can mark one with `/roles optional`.
my-roles-changed = The roles on offer have changed, so I saved nothing. Choose again.
menu-my-roles = No optional role
profiles-on = Members can now see each other's cards with `/profile`, each only once its owner has opened it here.
profiles-off = Members can't look up each other's cards. Each can still see and post their own.
card-jobs = Best jobs
card-level = Level { $level }: { $jobs }
card-clears = Clears
card-proved = Proved at { $providers }
card-vouched = Vouched for by this server's staff
card-is-closed = Other members can't look this card up. `/profile` with `post:True` posts it in a channel.
card-is-open = Every member of this server can see this card with `/profile`.
card-other-is-open = Other members see your card of { $character }, and not this one.
card-none = { $member } has no open card here.
card-profiles-off = This server doesn't let members look up each other's cards. Its admins can allow that with `/settings profiles`.
card-not-shown = No such character of yours counts in this server. `/characters` shows those that do.
card-only-own = `post:` and `character:` are for your own card. Leave them out to see another member's.
card-may-not-post = You can't send messages here, so I won't post your card here. Try a channel where you can.
card-cannot-post = Discord won't let me post here. Try another channel, or ask an admin to give me View Channel and Send Messages in this one.
card-cooling-down = You've only just posted a card. You can post again { $when }.
card-posted = I've posted your card of { $character } in this channel.
button-open-card = Let members see this card
button-close-card = Close my card
rules-no-such-rule = { $typed } doesn't name exactly one rule. { pick-a-suggestion }
rules-removed = { $count ->
        [one] Removed the rule { $rules }.
       *[other] Removed { $count } rules: { $rules }.
    }
rules-removed-effect = { $count ->
        [one] Members who qualified only that way lose the role, whoever gave it to them.
       *[other] Members who qualified only that way lose those roles. The roles themselves stay, and you can delete them in Server Settings > Roles.
    }
rules-removed-unverified = I take the role only from those I gave it to. Whoever had it before, or from someone else, keeps it. To take it from everyone, delete it in Server Settings > Roles.
rules-ask-to-remove = { $count ->
        [one] Remove the rule { $rules }?
       *[other] Remove these { $count } rules? { $rules }
    }
rules-ask-to-replace = Replace { $from } with { $to }?
rules-gap-closed = To close the gap, I changed these: { $rules }.
rules-none-for-role = No rule gives { $role }.
rules-rule-or-kind = Give `rule:` to remove one rule, or `kind:` to remove a whole family, such as the rules for all worlds.
rules-no-such-family = This server has no rules of that kind. `/roles list` shows those that it has.
rules-removed-already = That has been removed already. `/roles list` shows what is left.
preview-heading = { $count ->
        [0] A sync would change nothing.
        [one] **A sync would change { $count } member**
       *[other] **A sync would change { $count } members**
    }
preview-gain = { $count } to give
preview-lose = { $count } to take
preview-hindered = { $count } held back
preview-nicknames = { $count ->
        [one] { $count } nickname to change
       *[other] { $count } nicknames to change
    }
preview-see-explain = `/roles explain` says why a role is held back.
preview-takes = That takes { $time }, at the pace that Discord allows.
counting-members = ⏳ I'm going through the members: { $count } so far…
sync-takes-so-far = { $count ->
        [one] I'm still reading the members. So far { $count } needs an update, and the time follows once I have read them all.
       *[other] I'm still reading the members. So far { $count } need an update, and the time follows once I have read them all.
    }
sync-takes-little = Updating members takes { $time }.
sync-takes = { $count ->
        [one] Updating { $count } member takes { $time }, at the pace that Discord allows.
       *[other] Updating { $count } members takes { $time }, at the pace that Discord allows.
    } New verifications go first.
sync-reading = Syncing: reading the members…
sync-progress = { $count ->
        [one] Syncing: { $done } of { $count } member done, and { $time } to go…
       *[other] Syncing: { $done } of { $count } members done, and { $time } to go…
    }
sync-goes-on = { $count ->
        [one] The sync goes on, with { $count } member and { $time } to go.
       *[other] The sync goes on, with { $count } members and { $time } to go.
    } `/status` shows how far it is.
sync-finished = ✅ Sync finished.
sync-some-held-back = Some changes are held back. `/status` says for whom, and why.
sync-without-intent = It covered only members who have verified. { turn-intent-on }
explain-not-here = { $member } isn't in this server.
explain-bot = { $member } is a bot, and I leave bots alone.
release-nothing = That isn't withheld any more. `/roles explain` shows what is.
release-ask-all = { $count ->
        [one] **Give the withheld roles back to { $count } member?** That also ends a mute: { $members }
       *[other] **Give the withheld roles back to { $count } members?** That also ends their mutes: { $members }
    }
explain-no-character = { $member } has no character that counts here.
explain-main-only = { $member }: only their main counts, { $character }.
explain-characters = { $member } is verified here as { $characters }.
explain-blocked = Blocked: { $characters }.
explain-own = Held or earned
explain-lacking = Lacking
explain-has = ✅ { $role } ({ $rule }): has it
explain-owed = ⏳ { $role } ({ $rule }): earned, and not given yet
explain-earned-hindered = ⚠️ { $role } ({ $rule }): earned. { $hindrance }
explain-leaving = ⏳ { $role }: to be taken. { $reason }.
explain-leaving-hindered = ⚠️ { $role }: should go. { $reason }. { $hindrance }
explain-unknown-held = ❔ { $role } ({ $rules }): keeps it for now. { $cause }
explain-unknown = ❔ { $role } ({ $rules }): lacks it for now. { $cause }
explain-from-others = ➖ { $role } ({ $rules }): has it from someone else, so I leave it. { $cause }
explain-lacks = ▫️ { $role } ({ $rules }): lacks it. { $cause }
explain-lacks-no-rule = ▫️ { $role }: lacks it, since no rule gives it
explain-has-no-rule = ➖ { $role }: has it, but not from me, since no rule gives it
explain-rest = { $count ->
        [one] ▫️ Lacks { $count } other role: { $roles }. { $cause }
       *[other] ▫️ Lacks { $count } other roles: { $roles }. { $cause }
    }
explain-alike-unknown = ❔ Lacks for now: { $roles }. { $cause }
explain-alike-held = ❔ Keeps for now: { $roles }. { $cause }

## Free Companies and the Lodestone

lodestone-off = That needs the Lodestone, which this bot doesn't read. Whoever runs it must set `lodestone.enabled = true` in its configuration, and restart it.
lodestone-wait = ⏳ I'm reading the Lodestone, and expect your answer { $when }. I'll update this message.
lodestone-throttled = The Lodestone has asked the bot to slow down.
lodestone-maintenance = The Lodestone is down for maintenance.
lodestone-blocked = The Lodestone refuses requests from the machine that the bot runs on.
lodestone-unreadable = The Lodestone sent a page that the bot can't read.
lodestone-list-shifted = The member list didn't add up, as happens when it changes during a read.
lodestone-no-such-company = The Lodestone has no Free Company with that ID.
lodestone-failed = A request to the Lodestone failed: { $cause }.
company-with-rank = { $company }, { $rank }
company-unreadable = I can't tell which Free Company { $typed } is. Pick a suggestion, or paste the link to its page on the Lodestone.
company-check-link = Open its page there, and paste the link.
company-try-later = Nothing was changed. Try again later.
company-still-reading = The Lodestone is taking a while. Nothing was changed, so run this again in a minute.
company-too-many = A server's rules can name at most { $limit } companies. `/roles remove` makes room.
company-no-such-rank = Nobody in **{ $company }** has the rank { $typed }. The ranks I see are { $ranks }.
company-rank-as-typed = The Lodestone lists only ranks that somebody holds, so I can use yours as typed.
company-trust-warning = ⚠️ { $role } has **{ $permission }**. With this rule, whoever can hand out that rank in the game can hand out that power here, and it stays until the Lodestone shows a demotion. Add it only if you trust them all.
rule-needs-condition = Give at least one condition. For every verified member, use `/roles verified`.
rule-rank-needs-company = A rank belongs to a company, so give `company:` too.
rule-no-such-job = I know no job called { $typed }. Pick one of the suggestions.
rule-places-disagree = No character can be in all of those places at once. Give only the narrowest.
create-ranks-need-company = Give `company:` with the kind **Ranks of a Free Company**, and `within:` with the others.
alert-gone = The Lodestone no longer has **{ $company }**, so it may have disbanded. I have taken no role for that.
alert-rank-renamed = In **{ $company }**, the rank **{ $from }** is gone and all who held it are now **{ $to }**, so it may have been renamed. They keep their roles until you decide.
alert-many-left = { $count ->
        [one] Many of this server's members left **{ $company }** at once, and { $count } character is still missing. It keeps its roles until you decide.
       *[other] { $count } characters of this server's members have left **{ $company }** at once. They keep their roles until you decide.
    }
alert-answered = That has been dealt with already. `/status` shows what is open.
log-rank-renamed = { $by } changed the rules for **{ $company }** from the rank **{ $from }** to **{ $to }**.
log-kept-roles-taken = { $by } confirmed the change in **{ $company }**.
refresh-lodestone = The Lodestone shows { $character }.
refresh-lodestone-company = The Lodestone shows { $character } in { $company }.
refresh-lodestone-private = The Lodestone shows { $character }. The profile is private, so I can't read its company or levels. Make it public in the Lodestone's privacy settings, and run this again.
refresh-lodestone-hidden = The Lodestone hides the profile of { $character }, so I can't read its company or levels. Make it public in the Lodestone's privacy settings, and run this again.
refresh-lodestone-not-found = The Lodestone doesn't have { $character }. A new character can take a day to appear.
refresh-lodestone-no-answer = The Lodestone hasn't answered about { $character }. Your roles stay as they are, and I keep trying.
status-lodestone = **Lodestone:** last answered { $when }
status-lodestone-unasked = **Lodestone:** no answer yet
status-lodestone-off = Rules or nicknames here need the Lodestone, which this bot doesn't read now, so they go by what I last saw. Whoever runs it must set `lodestone.enabled = true`.
status-lodestone-kept = Nobody gains or loses a role for that.
status-lodestone-resumes = I ask again { $when }.
status-lodestone-move = Whoever runs the bot may have to move it to another host.
status-company = { $count ->
        [one] **{ $company }:** { $count } member, read { $when }
       *[other] **{ $company }:** { $count } members, read { $when }
    }
status-company-unread = I couldn't read the members of **{ $company }** last time.
status-company-unconfirmed = { $count ->
        [one] { $count } character is no longer on the list of **{ $company }**, and keeps its roles only because its profile isn't public: { $members }. If it has left, the button takes them.
       *[other] { $count } characters are no longer on the list of **{ $company }**, and keep their roles only because their profiles aren't public: { $members }. If they have left, the button takes them.
    }

## /setup

setup-state = **This server so far**
setup-state-rules = { $count ->
        [one] - { $count } rule: { $rules }
       *[other] - { $count } rules: { $rules }
    }
setup-state-panel = - A Verify button in { $channels }
setup-state-log = - A log in { $channel }
setup-ask-kind = **Who is this server for?** I'll suggest roles to match, and show you everything before I change it. What you have already stays.
setup-ask-datacenter = **Which datacenter?** You can narrow it down to one world next.
setup-ask-world = **All of { $datacenter }, or one of its worlds?**
setup-preview = **Here is what I'll do** Change it with the menus, or press **Apply**.
setup-roles = Roles
setup-channels = Channels
setup-make-role = - Make the role **{ $name }** for { $who }
setup-use-role = - Use the existing role { $role } for { $who }
setup-keep-role = - Keep giving { $role } to { $who }
setup-post-panel = - Post a Verify button in { $channel }. Newcomers must be able to see that channel.
setup-keep-panel = - Keep the Verify button in { $channel }
setup-no-panel = - Post no Verify button, unless you pick a channel for it
setup-start-log = - Log verifications and problems in { $channel }. That names members' characters, so keep it to staff.
setup-keep-log = - Keep the log in { $channel }
setup-no-log = - Keep no log, unless you pick a staff channel for it
setup-access = - When many verify at once, first give the role for { $who }, since it opens your channels
setup-no-guest = - Add no rule for guests, since { $role } serves another purpose here. `/roles guest` takes any role.
setup-other-language = -# New roles and the button will be in { $name }. To change that, run `/settings language` first.
changed-meanwhile = The server's roles or rules have changed meanwhile, so I stored nothing.
setup-done = ✅ **This server is set up**
setup-role = - { $role } goes to { $who }
setup-gate-heading = To keep a channel for them
setup-gate = Open Edit Channel > Permissions, turn on **Private Channel**, and add only the role that should see it: { $roles }. Doing that on a category covers the channels synced with it.
setup-try-heading = Now try it
setup-gate-panel = Leave { $channel } open to everyone, so that newcomers can find the button.
setup-gate-no-panel = Leave one channel open to everyone, and run `/panel` there to post a Verify button.
setup-try = Verify a character of your own. `/status` finds problems, and `/roles create` adds a role for every region, datacenter, world, rank or clear.
menu-verified-role = Use an existing role for verified members
menu-home-role = Use an existing role for: { $rule }
menu-panel-channel = Pick the channel for the Verify button
menu-log-channel = Pick a staff channel for the log
form-company = Your Free Company
    .label = The link to its page on the Lodestone
    .example = https://na.finalfantasyxiv.com/lodestone/freecompany/…
role-verified = Verified
role-guest = Guest

## /roles create

create-busy = I'm making roles in this server already. In half a minute, `/roles list` shows them; if any are missing, try again.
create-unknown-area = { $typed } is no region or datacenter that I know.
create-no-room = { $needed ->
        [one] That takes { $needed } new role, and Discord's limit of { $limit } leaves room for { $room }.
       *[other] That takes { $needed } new roles, and Discord's limit of { $limit } leaves room for { $room }.
    } { $excess ->
        [one] Delete { $excess } role, or narrow it down with `within:`.
       *[other] Delete { $excess } roles, or narrow it down with `within:`.
    } Nothing was made.
create-nothing = There is nothing to create.
create-heading = **I'll create { $count ->
        [one] { $count } role
       *[other] { $count } roles
    } and add { $mapped ->
        [one] { $mapped } rule
       *[other] { $mapped } rules
    }.**
create-new = New: { $roles }
create-reused = Reused: { $roles }
create-already-mapped = Mapped already: { $count }
create-skipped = ⚠️ Skipped: { $why }
create-working = { $count ->
        [0] One moment…
        [one] Creating { $count } role…
       *[other] Creating { $count } roles…
    }
create-done = Created { $count ->
        [one] { $count } role
       *[other] { $count } roles
    } and added { $mapped ->
        [one] { $mapped } rule
       *[other] { $mapped } rules
    }.
create-next = Verified members get them now. `/setup` adds a Verified role and a Verify button, and explains how to keep channels for members.
create-interrupted = I was interrupted with { $left } to go. Run this again in a moment.
create-rate-limited = Discord limits how many roles I may create, and stopped me with { $left } to go. Run this again { $when }.
create-stopped = Discord stopped me with { $left } to go.
create-fix-role-limit = The server is at its role limit: delete some, and run this again.
create-fix-2fa = This server requires 2FA: have the bot's owner turn it on, and run this again.
create-fix-permission = Check that I have **Manage Roles**, and run this again.
create-fix-wait = Wait a while, and run this again.

## /panel and /settings

panel = **Verify your Final Fantasy XIV character**
    Press **Verify** to prove that a character is yours, and get its roles here. This server sees only the characters that you choose.
panel-posted = The panel is posted.
panel-posted-no-rules = The panel is posted. No rule gives a role yet: `/setup` makes the first ones.
cannot-post = I can't post in { $channel }. Give me **View Channel** and **Send Messages** there, and try again.
cannot-post-in-thread = I can't post in { $thread }. Give me **View Channel** and **Send Messages in Threads** in { $parent }, and try again. If the thread is locked, unlock it; if it is private, mention me in it.
template-too-long = A template has at most { $limit } characters.
template-unbalanced = That template has a `{"{"}` or `{"}"}` without its partner.
template-unknown = There is no placeholder called { $typed }.
template-no-placeholder = That would give everyone the same nickname.
template-placeholders = Use { $placeholders }.
cannot-rename = I can't set nicknames: I lack **Manage Nicknames**. In Server Settings > Roles, turn it on for **{ $bot }**.
nickname-off = Nicknames are off.
nickname-off-effect = Those that I set go back to what they were, except for members who now rank above me.
setting-saved = The setting is saved.
nickname-on = Verified members will be named like **{ $sample }**. Discord doesn't let me rename the owner or anyone above me.
nickname-keeps-chosen = I leave alone the nicknames that members choose, also later. `replace_chosen:True` changes that.
nickname-needs-company = A rank and a tag are filled in for members of a company that a rule names. `/roles company` adds one.
count-main = Rules count only each member's main.
count-all = Rules count every character that a member has here.
exempt-on = Holders of { $role } are given nothing new until it comes off.
exempt-off = No role is exempt.
bad-exempt-role = That would stop almost everyone from getting roles. Pick a mute or jail role that no rule gives.
access-on = { $role } opens this server. When many verify at once, everyone who earns it gets it before anyone gets their other roles.
access-off = When many verify at once, the verified role goes first.
access-needs-rule = No rule gives { $role }. Add one with `/roles rule` first, or pick another role.
log-on = I'll log to { $channel }. It names members' characters, so keep it to staff.
log-off = The log is off.
log-busy = I still have lines to post in the present log channel. Please try again in a minute.
welcome = Welcome, { $member }!
welcome-on = I'll post this in { $channel } when a member first gets access by verifying. It pings only them.
welcome-placeholder = `{"{"}member{"}"}` mentions the member.
welcome-needs-channel = Give `channel:` too. To turn the welcome off, leave both out.
welcome-off = I welcome nobody.
welcome-is-told = Members are told beforehand that it speaks of their character.
strict-preview = Strict mode takes mapped roles from everyone who doesn't qualify, even roles that a moderator gave. { $count ->
        [0] Nobody would lose a role now.
        [one] **{ $count } member would lose roles now:**
       *[other] **{ $count } members would lose roles now:**
    }
strict-preview-role = { $count ->
        [one] - { $role }: { $count } member
       *[other] - { $role }: { $count } members
    }
strict-on = Strict mode is on.
strict-on-effect = I'm taking mapped roles from everyone who doesn't qualify.
strict-off = Strict mode is off. I take back only roles that I gave, or that a member had earned with a character.
cannot-see-bans = Discord tells me of bans only if I have **View Audit Log**. In Server Settings > Roles, turn it on for **{ $bot }**.
bans-on = A ban now blocks the characters that the member had verified here. Lifting the ban lifts those blocks.
bans-off = A ban blocks no characters.
bans-without-history = This server keeps no history, so a ban misses any character that the member hid or unlinked just before.
history-on = { $count ->
        [one] I keep this server's log lines for { $count } day, from now on, and anything older is deleted. Moderators read them with `/history`, and members are told before they show a character.
       *[other] I keep this server's log lines for { $count } days, from now on, and anything older is deleted. Moderators read them with `/history`, and members are told before they show a character.
    }
history-off = This server keeps no history, and all that it had is deleted.
setting-days = { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
reach-character = A block keeps only its own character from earning roles.
reach-member = A member who shows a blocked character here, or has within the history, earns nothing with any other, if they rank below whoever blocked it.
reach-without-history = This server keeps no history, so they only have to hide the blocked character.
reach-ask = ⚠️ **Up to { $count } members would lose their roles**, since they have shown a blocked character: { $members }
setup-history = With a history, moderators can look up what happened to a member, and a ban also blocks what was hidden just before. Members are told of it.
setup-bans-heading = Bans
setup-bans = Here a banned member can return under a new account with the same character, unless bans block characters.
fast-explanation = **Fast mode is two to three times as quick in a rush, at a small risk.**
    Discord lets me change about one role a second here. When that holds members up, fast mode also sets all of a member's roles in one request, which Discord counts apart.
    That request replaces their whole list. If a moderator or another bot changes the member's roles in the same fraction of a second, such as with a mute, I undo it. I then put it back and log that, usually within ten seconds. If Discord fails to tell me of the change, it stays undone.
    I never do this to somebody who joined in the last minute.
fast-on = Fast mode is on. `/settings speed mode:safe` turns it off.
fast-off = Safe mode is on. I write one role at a time, so I can't undo anybody else's change.
language-chosen = I'll use **{ $name }** for the log, the audit log, the panels and new roles. Roles that exist keep their names, and a panel with your own text keeps that. Each member's replies follow their own Discord language.
language-followed = I'll follow this server's language in Discord, which gives **{ $name }** now, for the log, the audit log, the panels and new roles. Each member's replies follow their own Discord language.
settings-heading = **Settings**
setting-on = on
setting-off = off
setting-main-only = the main only
setting-all-characters = all characters
setting-fast = fast
setting-safe = safe
setting-verified-role = the verified role
setting-server-language = the server's language in Discord

## /status

status-well = ✅ **All is well here**
status-only-past = **Permissions and rules are in order, but see what was reported below.**
status-problems = { $count ->
        [one] **{ $count } problem found**
       *[other] **{ $count } problems found**
    }
status-past = **In the last 7 days**
status-waiting = { $count ->
        [one] The set-up is in order, but { $count } member waits for a role
       *[other] The set-up is in order, but { $count } members wait for a role
    }
status-undecided = - { $members }: { $cause }
status-server = This server
status-sources = Sources
status-panel-deleted = The Verify button has been deleted, so newcomers may not find the way in. `/panel` posts a new one.
status-no-rules = No rule gives a role yet. `/setup` makes the first ones.
flaw-covered = { $role } goes to everyone who meets its rule “{ $wider }”, so “{ $narrower }” beside it keeps nobody out.
flaw-circle = { $roles } give way to each other in a circle, so whoever meets all their rules gets none of them.
flaw-unless-without-rule = { $role } gives way to { $other }. While that has no rule, this rule gives and takes nothing. Give it one, or pick this rule in `/roles rule replace:`, which drops or changes its `unless:`.
flaw-access-without-rule = { $role } is the access role, and with no rule nobody can earn it. Give it one, or name another with `/settings access`.
flaw-access-for-unverified = { $role } goes to those who have **not** verified, so as the access role it opens the server to the wrong members.
flaw-for-both = { $role } goes to verified and unverified members alike, so it keeps nobody out. Take one of its rules away with `/roles remove`.
flaw-level-too-high = A rule for { $role } asks for level { $level }, and the highest that I know of is { $highest }.
status-exempt-deleted = The exempt role was deleted. Pick another with `/settings exempt`.
status-no-region = I don't know the region of { $worlds }, so region rules give and take nothing there. Use `/roles datacenter` for now, and ask whoever runs this bot to upgrade it.
status-timed-out = A moderator has timed me out, so Discord may refuse my changes. That ends { $when }, and I then go on by myself. To end it now, remove the timeout from **{ $bot }** in the member list.
status-no-intent = I can't see the member list or who joins. Members who rejoin must run `/refresh`, and the unverified role, strict mode and previews don't work. { turn-intent-on }
status-no-audit-log = Without **View Audit Log** I recognise only mutes, and give back a role that staff take by hand. In Server Settings > Roles, turn it on for **{ $bot }**.
status-retrying = { $count ->
        [one] Discord is failing my changes for { $count } member.
       *[other] Discord is failing my changes for { $count } members.
    } I keep trying by myself.
status-paused = { $provider } has asked me to wait, so re-checks and `/refresh` go on { $when }. Nobody loses a role for that. Whoever runs this bot can end the wait with `aetherpass resume`.
status-hold = { $provider } reports far too many revocations, so they are on hold and nobody loses a role. If it lasts, whoever runs this bot should run `aetherpass revocations list`.
status-hold-expires = { $provider } reports far too many revocations, so they are on hold and nobody loses a role for now. If they go on, each member is warned and then loses their link. Whoever runs this bot should run `aetherpass revocations list`.
status-failed = The last re-check with { $provider } failed: { $cause }. Nobody loses a role for that. If it lasts, whoever runs this bot should run `aetherpass check`.
status-rejected-app = { $provider } rejects this bot, so nobody can verify there. Tell whoever runs the bot.
status-public-url = My web address has stopped answering, so the link from `/verify` may not open. Tell whoever runs the bot.
status-rules = **Rules:** { $count }
status-withheld = { $count ->
        [one] **Roles withheld by staff:** { $count } member ({ $members })
       *[other] **Roles withheld by staff:** { $count } members ({ $members })
    }
status-members = { $count ->
        [0] **Verified members:** 0
       *[other] **Verified members:** { $count } ({ $datacenters })
    }
status-new-places = **Not in my table of worlds:** { $names }. Rules can name them, but I don't suggest them or create their roles.
status-backlog = { $count ->
        [one] **Backlog:** { $count } member, the first queued { $when }. That takes { $time }.
       *[other] **Backlog:** { $count } members, the first queued { $when }. That takes { $time }.
    }
status-backlog-growing = { $count ->
        [one] **Backlog:** { $count } member, the first queued { $when }. That takes { $time }, and I'm still reading the members.
       *[other] **Backlog:** { $count } members, the first queued { $when }. That takes { $time }, and I'm still reading the members.
    }
status-backlog-reading = **Backlog:** reading the members
status-backlog-none = **Backlog:** none
status-provider = **{ $provider }:** last confirmed a character { $when }
status-provider-unasked = **{ $provider }:** no re-check yet

## Pages that end a visit. Each has a title, what happened, and what to do next.

page-new-link = If you have verified already, there is nothing more to do: /characters in Discord shows what is linked. If not, run /verify there to get a new link.
page-same-link = Press the button in Discord again, or run /verify for a new link.
page-home = Roles for your character
    .what = Aetherpass gives you Discord roles for a Final Fantasy XIV character that you have proved is yours.
    .next = Run /verify in a server that uses it.
page-too-large = That request is too large
    .what = The request is larger than 16 KB, so it was not read. Nothing has changed.
    .next = Go back and try again.
page-head-too-large = That request is too large
    .what = Its address and headers come to more than 32 KB. Nothing has changed.
    .next = Open the link from Discord again, in a private window if this keeps happening.
page-too-slow = That took too long
    .what = The request took more than 10 seconds to arrive. Nothing has changed.
    .next = Go back and try again.
page-try-again = Something went wrong here
    .what = The fault is the bot's, not yours.
    .next = Reload this page to try again in a moment.
page-unknown = This link is unknown
    .what = It may be old, or part of it may have been lost in copying.
    .next = { page-new-link }
page-expired = This link has expired
    .what = Links work for 15 minutes.
    .next = { page-new-link }
page-used = This link has been used
    .what = Each link works once. If that was you, look at your roles in Discord.
    .next = Run /verify for another character, or /characters to see yours.
page-cancelled = Nothing was linked
    .what = This verification was cancelled, and your characters and roles are as they were.
    .next = You can close this page. To start again, run /verify in Discord.
page-closed = This page is no longer open
    .what = It is kept for only 15 minutes. Whatever you confirmed on it still counts.
    .next = { page-new-link }
page-stale-login = This sign-in can't be finished
    .what = It has been used already, has expired or did not start here.
    .next = If you have confirmed already, there is nothing more to do. If not, press the button in Discord again, or run /verify for a new link.
page-refused = You didn't give consent
    .what = { $provider } has shared nothing, and nothing was linked.
    .next = Changed your mind? { page-same-link }
page-no-refresh-token = Ongoing access is needed
    .what = Nothing was linked. Without the “{ $scope }” permission I could never ask { $provider } again, so I would miss a world transfer or your withdrawing consent.
    .next = { page-same-link } Leave every permission ticked.
page-no-character-scope = No character was shared
    .what = Nothing was linked, because { $provider } did not let me read a character.
    .next = { page-same-link } Choose a character, and leave every permission ticked.
page-misconfigured = This bot isn't set up correctly
    .what = { $provider } rejected the bot's registration. That is not your doing.
    .next = Tell whoever runs the bot. The command “aetherpass check” shows them the fix.
page-provider-down = { $provider } isn't answering
    .what = Nothing was linked, and the roles you have are safe.
    .next = Wait a few minutes. { page-same-link }
page-no-character = No verified character
    .what = { $provider } has no verified character to show for your account.
    .what-named = { $character } is not verified on your { $provider } account.
    .what-picker = { $provider } shared no verified character. On its consent page the character picker starts empty, and nothing is shared unless you pick some.
    .next = Add and verify your character at { $provider } first. { page-same-link }
    .next-picker = { page-same-link } Pick your characters before you authorise. None to pick? Add and verify your character at { $provider } first.
    .link = Open { $provider }

## The confirm page, and the page after it

page-footer = What is stored, and who sees it
page-confirm = Confirm
page-cancel = Cancel
page-confirm-heading = { $count ->
        [one] Link this character?
       *[other] Link these characters?
    }
page-nothing-to-link = Nothing here can be linked
page-account = Discord account
page-server = Server
page-not-your-account = Not your account? Then somebody sent you their link: cancel, and run /verify yourself.
page-not-returned = You asked for { $character }, but picked a different character at { $provider }.
page-not-offered = The form named a character that wasn't offered, so nothing has changed. Choose from this list.
page-cannot-be-linked = A character that you ticked can't be linked, so nothing has changed. The reason is under its name.
page-none-ticked = Tick at least one character, or cancel.
page-main-not-ticked = Your main must be a character that you have ticked. Tick it, or choose another main.
page-main = Main
page-keep-main = Keep the main I have in this server
page-moves = Linked to another Discord account. Confirming moves it to yours, and that account loses its roles.
page-outranked = Another Discord account has a later verification of it at { $theirs }, so it can't be linked. Verify it afresh at { $ours } first.
page-outranked-by-code = Another Discord account has proved it more recently, with a code in its Lodestone bio, so it can't be linked. Verify it afresh at { $ours } first.
page-hidden = Hidden in this server so far. It is shown here only if it is ticked.
page-who-sees = Only this server sees what you tick. What you leave unticked is hidden here, and is not stored unless you had linked it before.
page-earlier = Show again in these servers
    .text = They saw these characters until the link ended. Untick any that should not see them again.
    .restored = Shown again in
page-who-sees-too = This server sees the characters that you tick. What you leave unticked is hidden here, and is not stored unless you had linked it before.
page-member-blocked = Your link is made, but a block in <bdi>{ $server }</bdi> applies to your account, so no character earns you a role there.
page-verified = You're verified
    .title = Verified
    .reloads = This page updates itself. Your roles come even if you close it.
    .slow = I have no news yet, and this page has stopped updating. Your roles come even if you close it: look for them in Discord.
    .not-main = In <strong><bdi>{ $server }</bdi></strong> only your main earns roles. To change your main, run /characters there.
    .bot-removed = I have been removed from <strong><bdi>{ $server }</bdi></strong>, so I can't give you a role there. Ask its staff.
    .no-rule-fits = <strong><bdi>{ $server }</bdi></strong> has no role for that character. If you expected one, ask its staff. You can close this page.
    .no-rules = <strong><bdi>{ $server }</bdi></strong> isn't set up yet, so you get no role for now. Once its admins have run /setup, any that you earn come automatically. You can close this page.
    .not-in-server = You have left <strong><bdi>{ $server }</bdi></strong>, so you get no role now. If you join it again, you won't have to verify a second time. You can close this page.
    .from-dm = Your roles follow in each server that sees a character. To show one in another server, run /verify there. You can close this page.
    .locked-out = Your characters don't earn access to <strong><bdi>{ $server }</bdi></strong> yet. Its role <strong><bdi>{ $role }</bdi></strong> asks for: { $asked }. If another character of yours fits, run /verify there and add it.
page-blocked = Blocked in this server
    .title = Blocked
    .character = This character is linked to you, but <bdi>{ $server }</bdi> has blocked it, so it earns no roles there.
    .next = If you think that is a mistake, ask the server's moderators. You can close this page.
page-back = Back to the server
page-role = Roles in <bdi>{ $server }</bdi>
    .held = You have it
    .coming = On its way
    .unseen = Checking with Discord
    .reading = Checking the Lodestone
    .private = I can't tell whether you earn it, because your Lodestone profile isn't public. Make it public, then run /refresh in Discord.
    .alert = It waits for the server's admins to answer an alert about the Free Company.
    .undecided = I can't tell yet whether you earn it. If you do, it comes automatically.
    .screening = It comes once you have accepted the server's rules in Discord.
    .exempt = The server gives you no new roles for now. Ask its staff.
    .contested = Another bot or a moderator keeps taking it away, so I've stopped for now. Ask the server's staff.
    .refused = Discord refused to let me give it. I try again every hour. If it doesn't come, tell an admin.
    .above-bot = I can't give it: it is above my own role. Ask an admin to drag mine above it, and it comes automatically.
    .no-permission = I can't give it: I lack the Manage Roles permission. Ask an admin to turn that on, and it comes automatically.
    .unfit = I can't give it as it is set up. Ask an admin to run /status, which shows the fix.
    .private-clears = I can't see your clears, because your achievements are private. Open them on the Lodestone or wear a clear's title, then run /refresh in Discord.
    .withheld = The server's staff have withheld it. Ask them.
    .just-removed = Somebody has just removed it. Unless staff meant that, it comes back in a few seconds.

## The privacy page

page-privacy = Privacy
page-privacy-stored = What is stored
    .text = Your Discord ID. For each character that you link: its name, world, datacenter, picture address and Lodestone ID. Which servers you show it in, and the roles and nickname the bot gave you there. Your Discord username as each of those servers last saw it, for its log and lists. The language in which you last used the bot, for its direct messages. If you are a moderator, which blocks you made. Which card you chose or opened in a server, and the roles that you declined there.
    .provider = If you verify at a provider: its key for each character, and encrypted tokens, used only to ask it whether the character is still yours, and for its current name and world. Your Discord username, from <code>/verify</code> until about an hour and a half later, so that the confirm page can say whose account it is. The bot's pages set no cookie and run no script, and load character pictures from the Lodestone.
    .never = The bot never sees your password, your email address or your messages.
    .roles = If a server's staff take a role from you, that they did, so that the bot does not give it back. To tell that, it notes changes to your roles for ten minutes, and in a server whose audit log it can't read it keeps the list of your roles.
page-privacy-lodestone = What is read from the Lodestone
    .profiles = For a character that you show in a server, the bot reads its public profile, and keeps its name, world, picture address, Free Company and job levels. That goes when your last link to the character goes. So do its title and its battle achievements, which are read only where a server has a role for a clear. They are kept if you make them private again, and a server learns only those that its rules ask about.
    .lists = For a Free Company that a server's rule names, it reads the public member list, and keeps the Lodestone ID, name, world and rank of everyone on it, whether or not they use this bot. A server's moderators can list it. A row goes when the character leaves the company, and the list goes with its last rule.
    .codes = To verify with a profile code, it reads the bio and keeps none of it. The code is stored hashed, for 30 minutes. A server's staff can also vouch that a character is yours: that counts in their server only, and <code>/unlink</code> there removes it.
page-privacy-dms = Direct messages
    .text = The bot may send you a direct message about your own characters and roles: when a link has ended or is about to, when staff make or end a vouch, or when it could not take back a role. It sends no others. If your direct messages are closed, you read the same in its next reply to you.
page-privacy-who = Who sees it
    .text = A server sees only the characters that you show in it. It can't tell whether you have others, or where else you are verified. Whoever runs this bot can read its database. Its other members see your card only if you post it or open it there. A server can let its other apps read what its moderators see, and you are told so before you show a character there.
page-privacy-history = What a server remembers
    .text = A server can keep a history, for up to 365 days. You are told so, and for how long, before you show a character there, though the server can change the days later. It holds what that server saw when it happened: which characters you showed, hid or lost there, their new names and worlds, moves in its Free Companies, vouches and blocks. Its moderators can read that after you have hidden a character or left. It holds nothing of characters that you never showed there, of other servers, or of a time when you were away. If a server begins one later, you are told in your next reply, and until then it keeps nothing when you leave.
    .blocks = A block keeps the character's name and your Discord ID as that server knew them. <code>/privacy export</code> includes all this, and <code>/privacy delete</code> removes your name and ID from both at once.
page-privacy-how-long = For how long
    .text = Until you unlink the character or withdraw consent at the provider. The message that tells you why a link has ended is kept until you have seen it, for 30 days at most, and that it ended is remembered until the next round of checks. A verification that you don't finish is deleted within about an hour and a half.
    .servers = When a link is lost or lapses, which servers showed that character is kept for 30 days, so that verifying again can restore them. <code>/unlink</code> erases that. That a server has welcomed you is kept until you delete your data.
page-privacy-can-do = What you can do
    .characters = <code>/characters</code> shows or hides a character in a server.
    .unlink = <code>/unlink</code> removes a character everywhere.
    .export = <code>/privacy export</code> sends you all that is stored about you.
    .delete = <code>/privacy delete</code> takes back your roles and deletes it all. A server's block on a Lodestone ID stays, with the reason that its staff gave and without your Discord ID.
page-privacy-consent = Withdrawing consent
    .text = Unlinking a character or deleting your data also deletes the bot's tokens for it. You can withdraw consent at the provider instead, and your roles go once the bot has made sure of that: at its next check, or ten minutes later. If many people seem to withdraw at once, it waits longer.
    .on-site = At { $provider }, do that in your account on <a href="{ $url }">its site</a>.
    .unlisted = At { $provider }, do that at <a href="{ $url }">{ $url }</a>. Nothing on its site links to that page, and it lists this bot only for two hours after the bot has renewed its token. Run <code>/refresh</code> first, then open the page straight away.
    .or-unlink = Or unlink your characters, and the bot revokes its tokens there for you.
page-privacy-log = Messages that the bot has already posted in a server's log channel belong to that server, and stay there.

## Each command's description, and as attributes those of its options. Discord allows 100 characters.

command-block = Keep a character from earning roles in this server
command-block-add = Block a character, whichever account it is verified with
    .character = A Lodestone ID or URL, or the name of a character verified here
    .member = Block every character that this member has here, or had within the history
    .reason = Why, for the log and the list of blocks
command-block-list = List the characters that are blocked here, with who blocked them and why
command-block-remove = Let a blocked character earn roles again
    .character = The blocked character
    .member = Unblock every character that this server knows as theirs
command-characters = See your characters, choose your main, and show or hide each in this server
command-help = What this bot does, in one screen
command-history = Show what has happened here, to a member, a character or the whole server
    .member = The member, or the ID of someone who has left
    .character = A Lodestone ID or URL, or a name that it has had here
command-panel = Post a message with a permanent Verify button in this channel
    .text = Your own text for it; type \n for a new line
command-privacy = Export or delete what this bot stores about you
command-privacy-delete = Remove your roles in every server, and delete everything that is stored about you
command-privacy-export = Get everything that is stored about you, as a JSON file
command-refresh = Check your characters again now, such as after a world transfer
command-roster = List who is linked to which character here, and how
    .company = Also list who in this Free Company is missing here; with show, list only its characters
    .show = Only this part, such as those who have not verified
command-stats = Show how many are verified, where they play, and how that grows
command-settings-export = Download the rules and settings as a file that you can edit
command-settings-import = Add the rules and take the settings of such a file, after a preview
    .file = A file from /settings export
    .replace = Also remove the rules and optional roles that the file lacks
command-api = Keys with which other apps can read who is verified here
command-api-create = Make a key, which is shown once
    .name = What it is for
command-api-list = List the keys, and when each was last used
command-api-revoke = End a key at once
    .name = The key
command-vouch = Link members who can't verify, in this server only
command-vouch-add = Vouch that a character is a member's
    .member = The member
    .character = A Lodestone link or ID, or a name and world
command-vouch-import = Vouch for a whole list from another bot or a spreadsheet, after a preview
    .file = A CSV file with a Discord ID and a character in each row
command-vouch-remove = Take back a vouch
    .member = The member
    .character = Which one, if they have several
command-roles = Choose which characters earn which roles
command-roles-create = Make and map the roles for places, ranks or clears, after a preview
    .kind = What to make a role for
    .within = Only those of this region or datacenter
    .company = For ranks: the Free Company, or its Lodestone link or ID
command-roles-company = Give a role to members with a character in a Free Company, or with one of its ranks
    .company = Pick one, or paste its Lodestone link or ID
    .role = The role to give
    .rank = Only for this rank
command-roles-guest = Give a role to verified members who are in no company that a rule names
    .role = The role to give
command-roles-rule = Give a role to members with one character that meets all of several conditions
    .role = The role to give
    .region = Its region
    .datacenter = Its datacenter
    .world = Its home world
    .company = Its Free Company: pick one, or paste the Lodestone link or ID
    .rank = Its rank in that company
    .job = A job that it has, at the level if you give one
    .level = At least this level in the job, or without one in any combat job
    .outside = Turn the rule round: for verified members with no such character
    .clear = A clear that it has, or several with commas between them
    .ultimates = At least this many ultimates cleared
    .unless = Not while the member meets the conditions of this other role
    .replace = A rule to change. Options that you leave out keep its values
command-roles-datacenter = Give a role to members with a character in a datacenter
    .name = The datacenter
    .role = The role to give
command-roles-explain = Say why a member has or lacks each mapped role
    .member = The member
    .role = Only this role
command-roles-list = List this server's rules
    .role = Only the rules for this role
command-roles-preview = Show what a sync would change, and change nothing
command-roles-region = Give a role to members with a character in a region
    .name = The region
    .role = The role to give
command-roles-remove = Remove a rule or a whole family of them, and take back the roles that they gave
    .rule = One rule
    .kind = Or all rules of this kind, after a preview
    .within = Only those of this region or datacenter
    .company = For ranks: the Free Company
command-roles-sync = Bring every member's roles in line with the rules now
command-roles-unverified = Give a role to every member who has not verified a character here
    .role = The role to give
command-roles-verified = Give a role to every member with a verified character
    .role = The role to give
command-roles-world = Give a role to members with a character on a world
    .name = The home world
    .role = The role to give
command-roles-clear = Give a role to members with a character that has a clear
    .name = Such as UCoB or BA x10, or an achievement's name, ID or link
    .role = The role to give
command-settings = Change how this server uses the bot
command-settings-access = Name the role that opens the server, which goes first in a rush; leave it out for the verified role
    .role = The role that your channels ask for
command-settings-bans = Choose whether a Discord ban blocks the characters that the member had verified here
    .block = Block a banned member's characters
command-settings-blocks = Choose whether a block keeps out one character, or the member who showed it
    .reach = What a block keeps from earning roles
command-settings-history = Keep this server's log lines for moderators to look up; fewer days deletes the rest at once
    .days = For how many days; 0 turns it off
command-settings-characters = Choose which of a member's characters the rules count
    .count = Which characters earn roles
command-settings-exempt = Name a mute or jail role whose holders are given nothing new; leave it out to clear
    .role = The mute or jail role
command-settings-language = Choose the language of the panel, the log and new roles; leave it out to follow the server's own
    .language = The language
command-settings-log = Log verifications, problems and staff's changes in a channel; leave it out to stop
    .channel = A channel that only staff can read
command-settings-welcome = Welcome members when they first get access by verifying; leave the channel out to stop
    .channel = Where to post it
    .text = Your own words, with {"{"}member{"}"} and the placeholders of a nickname
command-settings-nickname = Name members after their main character; leave the template out to stop
    .template = Text with {"{"}name{"}"}, {"{"}first{"}"}, {"{"}last{"}"}, {"{"}world{"}"}, {"{"}datacenter{"}"}, {"{"}region{"}"}, {"{"}rank{"}"} or {"{"}tag{"}"}
    .replace_chosen = False leaves alone the nicknames that members have chosen
command-settings-show = Show this server's settings
command-settings-speed = Choose between the safest way to write roles and one that is faster in a rush
    .mode = Fast explains its risk, and asks first
command-settings-strict = Take mapped roles from everyone who does not qualify, whoever gave them
    .enabled = Turning it on shows who would lose what, and asks first
command-setup = Set this server up step by step: roles, a Verify button and a log
command-status = Check this server's set-up, and see how to fix what is wrong
command-unlink = Remove one of your characters from this bot, and its roles in every server
    .character = The character to remove
command-verify = Prove that a Final Fantasy XIV character is yours, and get its roles
    .character = One character: a Lodestone ID, a Lodestone URL or First Last @ World
    .all = Ask for all your characters; you still choose which to keep
command-whois = Look up a member's characters, or the member behind a character
    .member = The member
    .character = A Lodestone ID, a Lodestone URL or First Last @ World
command-profile = Show your character's card, or one that another member has opened
    .member = Another member
    .character = Which of your characters
    .post = Post your card in this channel
command-myroles = Choose which of your optional roles you want
command-roles-optional = Let members decline a role with /myroles
    .role = A role that a rule gives
    .enabled = False gives it to all who earn it again
    .default = Off: members who earn it have it only once they take it
command-settings-profiles = Choose whether members can see each other's cards, once their owner has opened them
    .enabled = Let members see open cards

## The choices that options offer

choice-north-america = { region-na }
choice-europe = { region-eu }
choice-japan = { region-jp }
choice-oceania = { region-oc }
choice-regions = Regions
choice-datacenters = Datacenters
choice-worlds = Worlds
choice-ranks = Ranks of a Free Company
choice-ultimates = Each ultimate
choice-savage-tiers = Each savage tier
choice-ultimate-counts = Each number of ultimates
choice-verified = Verified characters
choice-unverified = Unverified members
choice-vouched = Vouched for
choice-blocked = Blocked
choice-unclaimed = Unclaimed company characters
choice-all = All that are shared
choice-main = The main only
choice-safe = safe
choice-on = on
choice-off = off
choice-fast = fast
choice-character = character
choice-member = member
