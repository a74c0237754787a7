### All that members and staff read. Each message is a whole sentence, or a name that stands alone.
### Messages that start with `page-` are HTML, and the others are Discord's markdown.

## Names, lists and times

language-name = 日本語
lodestone-settings-url = https://jp.finalfantasyxiv.com/lodestone/my/setting
list-separator = 、
list-and = { $first }および{ $last }
list-or = { $first }または{ $last }
list-and-more = { $items }、ほか{ $rest }件
quoted = 「{ $text }」
sentence = { $text }です。
lodestone-id = Lodestone ID { $id }
region-na = 北米
region-eu = 欧州
region-jp = 日本
region-oc = オセアニア
permission-administrator = 管理者
permission-manage-server = サーバー管理
permission-manage-roles = ロールの管理
permission-manage-nicknames = ニックネームの管理
permission-moderate-members = メンバーをタイムアウト
time-few-seconds = 数秒
time-from = { $time }以降
time-seconds = 約{ $count }秒
time-minutes = 約{ $count }分
time-hours = 約{ $count }時間
time-days = 約{ $count }日

## The game's jobs, each with its class if it has one. They can be typed in any language.

job-pld = ナイト
    .class = 剣術士
job-war = 戦士
    .class = 斧術士
job-drk = 暗黒騎士
job-gnb = ガンブレイカー
job-whm = 白魔道士
    .class = 幻術士
job-sch = 学者
job-ast = 占星術師
job-sge = 賢者
job-mnk = モンク
    .class = 格闘士
job-drg = 竜騎士
    .class = 槍術士
job-nin = 忍者
    .class = 双剣士
job-sam = 侍
job-rpr = リーパー
job-vpr = ヴァイパー
job-brd = 吟遊詩人
    .class = 弓術士
job-mch = 機工士
job-dnc = 踊り子
job-blm = 黒魔道士
    .class = 呪術士
job-smn = 召喚士
    .class = 巴術士
job-rdm = 赤魔道士
job-pct = ピクトマンサー
job-blu = 青魔道士
job-bst = 魔獣使い
job-crp = 木工師
job-bsm = 鍛冶師
job-arm = 甲冑師
job-gsm = 彫金師
job-ltw = 革細工師
job-wvr = 裁縫師
job-alc = 錬金術師
job-cul = 調理師
job-min = 採掘師
job-btn = 園芸師
job-fsh = 漁師

## Rules

rule-verified = 認証済みキャラクターあり
rule-unverified = 認証済みキャラクターなし
rule-guest = ゲスト（このサーバーのFCに未所属）
who-verified = 認証済みのメンバー
who-unverified = このサーバーにキャラクターがいないメンバー
who-guest = 認証済みで、このサーバーのどのFCにも所属していないメンバー
who-in = { $name }にキャラクターがいるメンバー
who-on = { $name }にキャラクターがいるメンバー
who-not-in = 認証済みで、{ $name }にキャラクターがいないメンバー
who-not-on = 認証済みで、{ $name }にキャラクターがいないメンバー
who-rank = { $company }でランクが{ $rank }のメンバー
who-meets = 条件［{ $conditions }］を満たすキャラクターがいるメンバー
who-outside = 認証済みで、条件［{ $conditions }］を満たすキャラクターがいないメンバー
rule-outside = 認証済みで、条件［{ $conditions }］を満たすキャラクターなし
condition-region = リージョン「{ $name }」
condition-datacenter = データセンター「{ $name }」
condition-world = ワールド「{ $name }」
condition-company = FC「{ $company }」
condition-rank = FC「{ $company }」のランク「{ $rank }」
condition-level = いずれかの戦闘ジョブでレベル{ $level }以上
condition-clear = { $name }クリア済み
condition-ultimates = 絶を{ $count }種類以上クリア済み
achievement-id = アチーブメント{ $id }
role-ultimates = 絶{ $count }種制覇
who-cleared = { $name }をクリアしたメンバー
who-ultimates = { $count ->
       *[other] 絶を{ $count }種類以上クリアしたメンバー
    }
rule-unless = { $rule }（{ $other }の対象者を除く）
mapped-unless = { $other }の条件を満たすメンバーは対象外です。
mapped-clears-are-private = アチーブメントは初期設定で非公開です。一度公開にするか称号を付けるよう、`/verify`と`/refresh`でメンバーに案内します。
mapped-unless-clears = アチーブメントは初期設定では非公開です。未クリアかどうかを判断できないため、このロールはメンバーが一度公開にした後で付与されます。
rule-unless-needs-rule = `unless:`には、ルールが設定済みの別のロールを指定してください。{ $other }は該当しません。先にそのルールを追加してください。
rule-no-such-clear = { $typed }というクリアは見つかりません。
rule-too-many-clears = 1つのルールで指定できるクリアは{ $limit }件までです。
rule-how-to-name-a-clear = 候補から選ぶか、アチーブメントのID、またはキャラクターのLodestoneページにあるそのURLを貼り付けてください。零式は層ごとではなく、シリーズ単位で判定します。
rule-unknown-achievement = アチーブメント{ $id }はBotの一覧にありません。新しいものか、入力ミスの可能性があります。読み取るのはバトルのアチーブメントだけで、それ以外は達成と判定されません。
rule-too-many-ultimates = Botが把握している絶は{ $count }種類のため、誰も条件を満たせません。新しい絶は、アチーブメントのIDを`clear:`に指定してください。
create-clears-take-no-scope = クリアのロールでは`within:`と`company:`は使えません。指定せずにもう一度実行してください。
create-ladder = 上位のロールが下位のロールに代わるため、付与されるのは最上位の1つだけです。
create-refitted = 段階に合わせるため、次のロールは1つ上のロールに譲るようになります：{ $roles }
condition-job = { $job }でレベル{ $level }以上
condition-met = { $condition }：該当
condition-not-met = { $condition }：**該当せず**
condition-unknown = { $condition }：**不明**

## Reasons in Discord's audit log, which `/roles explain` gives too. They name no character.

reason-rule = ルール：{ $rule }
reason-put-back = 高速モードが上書きしてしまった変更を復元
reason-nickname = ニックネームのテンプレートを適用
reason-nickname-restored = 以前のニックネームを復元
reason-withdrawn = このロールの対象だったキャラクターを、本人が外したため
reason-moved = このロールの対象だったキャラクターを、別のアカウントが認証したため
reason-revoked = このロールの対象だったキャラクターの認証が取り消されたため
reason-lapsed = このロールの対象だったキャラクターを確認できなくなったため
reason-unvouched = このロールの対象だったキャラクターの代理認証が取り消されたため
reason-transferred = このロールの対象だったキャラクターがホームワールドを変更したため
reason-left-company = このロールの対象だったキャラクターがフリーカンパニーを脱退したため
reason-rank-changed = このロールの対象だったキャラクターのランクが変わったため
reason-rule-removed = このロールを付与していたルールが削除されたため
reason-strict = このロールを付与するどのルールにも該当しないため（厳格モード）
reason-exempt = 付与停止ロールが付く直前に付与したロールであるため
reason-withheld = スタッフによる保留と入れ違いで付与されました

## Why a rule is not met, or has no answer. Each is a reason like those above, with who can mend it.

cause-no-rule = このロールを付与するルールがないため
cause-no-character = このサーバーにキャラクターがいないため
    .remedy = 本人が`/verify`で追加できます。
cause-none-counts = ブロックにより、このメンバーのどのキャラクターも対象にならないため
    .remedy = どれがブロックされているかは`/whois`で確認できます。
cause-verified = 未認証のメンバー用のロールであるため
cause-elsewhere = キャラクターのホームワールドが対象外のため
    .remedy = ワールド移転後であれば、本人が`/refresh`を実行してください。
cause-not-in-company = キャラクターが対象のフリーカンパニーに所属していないため
    .remedy = 加入直後であれば、本人が`/refresh`を実行してください。
cause-other-rank = キャラクターのランクが異なるため
    .remedy = ランクの変更は、次にメンバー一覧を読み込んだときに反映されます。
cause-level-too-low = キャラクターのレベルが足りないため
    .remedy = レベルが上がったら、本人が`/refresh`を実行してください。
cause-not-cleared = ルールに必要なクリアがアチーブメントにないため
    .remedy = 新しくクリアしたら、Lodestoneに反映された後に本人が`/refresh`を実行してください。
cause-not-seen = ここで対象となるキャラクターがルールを満たしていることを確認できていません
    .remedy = 本人がLodestoneのページを公開して`/refresh`を実行できます。
cause-superseded = このロールに代わるロールの条件を満たしているため
    .remedy = どのロールかは`/roles list`で確認できます。
cause-declined = この任意のロールを本人が辞退しているため
    .remedy = 本人が`/myroles`で付け直せます。
    .own = 辞退しているロールです。`/myroles`で付け直せます。
cause-not-taken = この任意ロールを本人が選んでいません
    .remedy = 本人が`/myroles`で選べます。
    .own = `/myroles`で受け取れます。
cause-clears-private = アチーブメントが非公開（初期設定）のため
    .remedy = 本人がLodestoneのプライバシー設定で公開にするか、ゲーム内でそのクリアの称号を付けてから、`/refresh`を実行してください。一度確認したクリアは保存されるので、その後は非公開に戻せます。
    .own = アチーブメントが非公開（初期設定）です。Lodestoneのプライバシー設定で公開にするか、ゲーム内でそのクリアの称号を付けてから、`/refresh`を実行してください。一度確認したクリアは保存されるので、その後は非公開に戻せます。
cause-clears-closed-again = 前回の確認時にはこのクリアがなく、現在はアチーブメントが非公開のため
    .remedy = 新しくクリアしたら、本人がもう一度公開にするか称号を付けて、`/refresh`を実行してください。
    .own = アチーブメントが非公開に戻っているため、新しいクリアは確認できません。クリアしたら、もう一度公開にするか称号を付けて、`/refresh`を実行してください。
cause-clears-not-read = アチーブメントをまだ読み取っていないため
    .remedy = 順番に読み取ります。本人が`/refresh`を実行すると、すぐに読み取ります。
    .own = アチーブメントをまだ読み取っていません。順番に読み取りますが、`/refresh`を実行するとすぐに読み取ります。
cause-clears-unreadable = Lodestoneのアチーブメントのページが途中で切れているか、形式が変わったため
    .remedy = 本人が`/refresh`でやり直すか、そのクリアの称号を付けてください。続く場合はBotの運営者に伝えてください。
    .own = Lodestoneのアチーブメントのページが途中で切れているか、形式が変わっています。`/refresh`でやり直すか、そのクリアの称号を付けてください。続く場合はBotの運営者に伝えてください。
cause-excluded = このロールのルールで対象外となるキャラクターがいるため
    .remedy = 判定に使うキャラクターは、本人が`/characters`で選べます。
cause-blocked = このロールの対象となるキャラクターがブロックされているため
    .remedy = モデレーターが`/block remove`で解除できます。
    .own = 対象のキャラクターがこのサーバーでブロックされています。間違いだと思われる場合は、モデレーターに問い合わせてください。
cause-member-blocked = このサーバーでブロック中のキャラクターを表示したことがあるため、どのキャラクターも対象になりません
    .remedy = モデレーターは`/block remove`で解除できます。
    .own = このサーバーのブロックがあなたのアカウントに適用されています。間違いだと思われる場合は、モデレーターに問い合わせてください。
cause-not-main = メインだけで判定する設定で、このロールの対象はメイン以外のキャラクターであるため
    .remedy = 本人が`/characters`でメインを変更できます。
    .own = このサーバーではメインだけで判定しますが、対象は別のキャラクターです。`/characters`でメインを変更できます。
cause-only-vouched = サーバーの管理権限を持つロールで、代理認証では付与できないため
    .remedy = 本人が`/verify`でキャラクターを認証してください。
    .own = サーバーの管理権限を持つロールは、代理認証では付与できません。`/verify`でキャラクターを認証してください。
cause-unknown-region = キャラクターのワールドのリージョンが不明なため
    .remedy = Botの運用者がBotを更新すると解消します。
cause-unknown-job = Lodestoneのプロフィールにそのジョブのレベルがないため
    .remedy = 続く場合は、Botの運用者がBotを更新してください。
cause-not-read = Lodestoneのプロフィールをまだ読み込んでいないため
    .remedy = 自動で読み込みます。本人が`/refresh`を実行すると早まります。
    .own = Lodestoneのプロフィールをまだ読み込んでいません。自動で読み込みますが、`/refresh`を実行すると早まります。
cause-not-listed-yet = プロフィールには所属FCとして載っているものの、メンバー一覧にキャラクターがいないため
    .remedy = メンバー一覧は自動で再度読み込みます。
cause-may-have-left = FCのメンバー一覧にキャラクターが見当たらないため
    .remedy = 脱退を確認してからロールを外します。
cause-profile-disagrees = メンバー一覧には載っているものの、より新しいプロフィールにそのFCの記載がないため
    .remedy = メンバー一覧は自動で再度読み込みます。
cause-lodestone-down = Lodestoneから応答がないため
    .remedy = 自動で確認を続けます。
cause-not-on-lodestone = Lodestoneにキャラクターが見つからないため
    .remedy = 作成直後は掲載まで1日ほどかかります。確認は続けます。
cause-profile-private = Lodestoneのプロフィールが非公開のため
    .remedy = 本人がLodestoneのプライバシー設定で公開にしてから、`/refresh`を実行してください。
    .own = Lodestoneのプロフィールが非公開です。プライバシー設定で公開にしてから、`/refresh`を実行してください。
cause-private-and-off-list = キャラクターがFCのメンバーリストになく、Lodestoneのプロフィールも非公開です
    .remedy = 脱退している場合は、管理者が`/status`でロールを外せます。本人がプロフィールを公開して`/refresh`を実行することもできます。
    .own = あなたのキャラクターがFCのメンバーリストになく、Lodestoneのプロフィールも非公開です。Lodestoneのプライバシー設定で公開してから`/refresh`を実行してください。
cause-alert-waits = フリーカンパニーの変更が確認待ちのため
    .remedy = 管理者が`/status`で対応できます。
cause-unless-without-rule = 優先されるロールにルールがないため
    .remedy = 管理者が`/status`の案内に従って修正できます。

## Why a role is not given or taken

obstacle-deleted = そのロールは削除されています。別のロールを選んでください。
obstacle-everyone = everyoneロールは最初から全員が持っています。専用のロールを作成して、それを選んでください。
obstacle-managed = { $role }はDiscordまたは他のアプリが管理しているため、付与できません。通常のロールを作成して、それを選んでください。
obstacle-powerful = { $role }は付与できません。キャラクターさえいれば誰でも**{ $permission }**の権限を得られてしまうためです。「サーバー設定 > ロール」でその権限をオフにするか、別のロールを選んでください。
obstacle-no-permission = Botに**ロールの管理**の権限がないため、ロールを付け外しできません。「サーバー設定 > ロール」で、**{ $bot }**のこの権限をオンにしてください。
obstacle-above-bot = { $role }はBotのロールより上位にあるため、付け外しできません。「サーバー設定 > ロール」で、**{ $bot }**をそのロールより上にドラッグしてください。
obstacle-refused = { $role }の付け外しをDiscordに拒否されました。このサーバーで管理操作に二要素認証が必須の場合は、Botの所有者が二要素認証を有効にする必要があります。1時間ごと、および`/roles sync`の実行時に再試行します。
hindrance-screening = ロールは、サーバールールに同意した後に付与されます。
hindrance-exempt = { $role }を持つメンバーには、新しいロールを付与しません。
hindrance-taken-by-hand = { $role }は外されたため、スタッフが戻すまで付与しません。
hindrance-jailed = 入場用のロールが{ $role }に置き換えられたため、スタッフがそれを外すか入場用のロールを戻すまで、どのロールも付与しません。
hindrance-just-removed = { $role }がたった今外されました。スタッフの意図でなければ、数秒後に戻します。
hindrance-contested = { $role }を変更しても他のBotかモデレーターに何度も戻されるため、いったん変更を止めています。
hindrance-refused = このメンバーの{ $role }の付け外しをDiscordに拒否されました。1時間ごとに再試行します。
setback-refused-give = { $member }への{ $role }の付与をDiscordに拒否されました。{ setback-retry }
setback-refused-take = { $member }から{ $role }を外す操作をDiscordに拒否されました。{ setback-retry }
setback-refused-rename = { $member }のニックネームの変更をDiscordに拒否されました。{ setback-retry }
setback-retry = 1時間ごと、および`/roles sync`の実行時に再試行します。
setback-contested-give = 他のBotかモデレーターが{ $member }から{ $role }を繰り返し外しているため、そちらを優先し、再試行の間隔を徐々に空けています。{ setback-find-who }
setback-contested-take = 他のBotかモデレーターが{ $member }に{ $role }を繰り返し付与しているため、そちらを優先し、再試行の間隔を徐々に空けています。{ setback-find-who }
setback-contested-rename = 他のBotかモデレーターが{ $member }のニックネームを繰り返し消しているため、そちらを優先し、再試行の間隔を徐々に空けています。{ setback-find-who }
setback-find-who = 誰の操作かは「サーバー設定 > 監査ログ」で確認できます。その操作が止まったら、`/roles sync`を実行してください。

## Why a request failed. Each follows a colon.

failure-not-sent = リクエストを作成できませんでした
failure-unreachable = 接続できませんでした
failure-timed-out = 時間内に応答がありませんでした
failure-connection-broke = 接続が切れました
failure-status = ステータス{ $status }が返されました
failure-too-large = 応答（ステータス{ $status }）が1MBを超えていました
failure-not-json = 応答（ステータス{ $status }）がJSONではありませんでした
failure-unreadable-character = 返されたキャラクター情報を読み取れませんでした
failure-unreadable-token-reply = トークンの応答を読み取れませんでした
failure-token-request-refused = トークンの要求が拒否されました
failure-new-token-rejected = 発行されたばかりのトークンが拒否されました
failure-registration-rejected = このBotの登録情報が拒否されました（{ $code }）
failure-wrong-token-key = 保存済みのトークンをtoken_keyで復号できません

## The `/verify` reply, as the member's roles are written

progress-waiting = ⏳ キャラクターを連携しました。Discordの制限でロールは少しずつしか付与できないため、順番が来るまで{ $time }かかります。操作は必要ありません。
progress-timed-out = ⏳ キャラクターを連携しました。このサーバーでBotがタイムアウト中のため、ロールは解除後（{ $when }）に付与します。操作は不要です。
progress-so-far = 付与済みのロール
report-coming = 付与するロール
report-going = 外すロール
report-no-change = これによるロールの変更はありません。
report-undecided = ❔ 判定待ち
report-withheld = 付与されないロール
outlook-updating = メンバーのロールを更新しています。
outlook-once-mended = それまでは該当する処理を保留し、解決後に自動で再開します。
outlook-stuck = **{ $server }**では{ $count }件のロールを外せません。そのサーバーのスタッフに外してもらってください。
progress-rest = ⏳ 残りのロールは{ $time }後に付与されます。
progress-reading-lodestone = ⏳ 残りのロールの判定のため、Lodestoneのプロフィールを確認しています。
progress-verified = ✅ 認証済み：{ $characters }
progress-locked-out = 🔒 認証済み（アクセス権なし）：{ $characters }
progress-also = 他のキャラクター：{ $characters }
progress-blocked = ⛔ このサーバーのスタッフがブロックしているため、ここではロールが付与されません：{ $characters }
member-blocked = ⛔ このサーバーでブロックされているキャラクターを表示したことがあるため、ここではどのキャラクターにもロールが付与されません。
progress-no-character = このサーバーにはあなたのキャラクターがいません。`/verify`で追加できます。
progress-roles = あなたのロール
progress-no-rule = このサーバーには、そのキャラクターが対象になるロールはまだありません。
locked-out = このサーバーの利用には{ $role }が必要で、対象は{ $who }です。条件に合う別のキャラクターがいれば追加してください。
progress-tell-admin = このメッセージを管理者に見せてください。問題が解決すると、ロールは自動で付与されます。
progress-not-in-server = キャラクターを連携しましたが、あなたはそのサーバーに参加していません。再参加するとロールが付与されます。
progress-plain = キャラクターを連携し、ロールを更新しています。Discordの制限でここには詳細を表示できないため、`/characters`で確認してください。

## Notices: by DM, and in the member's next reply

notice-will-lapse = 現在、{ $provider }で{ $characters }を確認できません。再認証しないと{ $time }後に連携が解除され、ロールも外れます。
notice-cannot-be-checked = { $provider }で{ $characters }を確認できなくなりました。ロールは当面そのままですが、再認証しないといずれ外れます。
notice-lapsed = { $provider }で{ $characters }を確認できない状態が長く続いたため、連携が失効し、そのロールも外れました。
notice-revoked = { $provider }で{ $characters }へのBotのアクセス許可が取り消されたため、連携が解除され、そのロールも外れました。
notice-not-listed = { $provider }で{ $characters }があなたのキャラクターとして見つからなくなったため、連携が解除され、そのロールも外れました。
notice-token-refused = { $characters }の認証に使ったログインが{ $provider }で無効になったため、連携が解除され、そのロールも外れました。
notice-verify-again = サーバー内でもう一度`/verify`を実行してください。
notice-in-a-server = このコマンドはDMではなく、サーバー内で実行してください。
notice-sign-in-again = **もう一度ログイン**を押すと、すべてのサーバーでまとめて元に戻せます。
notice-retired = このBotは{ $provider }の利用を終了したため、同サイトを通じた{ $characters }の連携は解除されました。足りないロールがあれば`/verify`を実行してください。
notice-moved = 別のDiscordアカウントが{ $provider }で{ $character }を認証しました。キャラクターの持ち主は1人だけのため、あなたにはこのキャラクターのロールが付与されなくなりました。あなたのキャラクターであれば、同サイトのアカウントの安全を確保してから`/verify`を実行してください。
notice-moved-by-code = 別のDiscordアカウントが、Lodestoneの自己紹介に貼ったコードで{ $character }を認証しました。キャラクターの持ち主は1人だけのため、あなたにはこのキャラクターのロールが付与されなくなりました。あなたのキャラクターであれば、自己紹介からそのコードを消し、`/verify`で自分用のコードを取得してください。
notice-not-found = { $character }がLodestoneで見つからなくなりました。このまま見つからない場合、{ $time }後に連携が解除され、ロールも外れます。
notice-not-found-ended = { $character }がLodestoneで見つからない状態が長く続いたため、連携が解除され、そのロールも外れました。別のキャラクターは`/verify`で連携できます。
notice-vouched = **{ $server }**のスタッフが、{ $character }をあなたのキャラクターとして代理認証し、連携しました。この連携はそのサーバーでのみ有効です。間違いであれば、そのサーバーで`/unlink`を実行してください。
notice-vouched-history = { $count ->
       *[other] そのサーバーは履歴を{ $count }日間保存し、連携を解除した後もモデレーターが確認できます。
    }
notice-vouched-api = そのサーバーに接続された他のアプリも、このキャラクターがあなたのものであることを読み取れます。
notice-new-history = **{ $server }**は{ $count }日間の履歴の保存を始めました。そこで表示しているキャラクターは、非表示にしたり退出したりした後もモデレーターが確認できます。`/privacy delete`で削除できます。
notice-hidden-while-away = あなたが**{ $server }**を退出した後、スタッフが{ $character }を別のメンバーのキャラクターとして代理認証したため、そのサーバーではあなたのものとして扱われなくなりました。再参加した場合は、`/verify`で元に戻せます。
notice-vouch-replaced = **{ $server }**の別のメンバーが{ $character }を認証したため、あなたへの代理認証は無効になりました。あなたのキャラクターであれば、そのサーバーで`/verify`を実行してください。
notice-vouch-removed = **{ $server }**のスタッフが{ $character }の代理認証を取り消したため、そのロールも外れます。そのサーバーで`/verify`を実行すると、自分でキャラクターを認証できます。
notice-outranked = 別のDiscordアカウントが{ $theirs }で{ $character }を認証しました。あなたの{ $ours }での認証より新しく、新しいほうが優先されるため、あなたにはこのキャラクターのロールが付与されなくなりました。あなたのキャラクターであれば、{ $ours }で認証し直してから`/verify`を実行してください。
notice-roles-left = あなたのデータは削除しましたが、**{ $server }**のロール{ $count }個を外せませんでした。このBotが付与したロールが残っている場合は、そのサーバーのスタッフに外してもらってください。

## The log channel

log-greeting = このチャンネルに、キャラクターの連携、持ち主の変更、ホームワールド変更、認証の取り消し、発生した問題、ルール・設定・ブロックの変更を記録します。
log-somebody = 不明なユーザー
log-heading-verified = 認証
log-heading-departed = 連携の終了
log-heading-changed = ワールド移転・名前の変更
log-heading-blocks = ブロック
log-heading-setup = ルールと設定
log-heading-vouches = 代理認証
log-heading-withheld = 保留中のロール
log-heading-problem = 問題
log-verified = 🔗 { $member }が{ $characters }を認証しました。
log-proved-blocked = { $count ->
       *[other] ⛔ { $member }が、このサーバーでブロック中の{ $characters }を認証しました。
    }
log-withdrawn = ➖ { $member }が{ $character }を外しました。
log-moved = 🔀 { $member }と{ $character }の連携が解除されました。別のアカウントが認証したためです。
log-revoked = 🚫 { $member }と{ $character }の連携が解除されました。認証が取り消されたためです。
log-lapsed = ⌛ { $member }と{ $character }の連携が解除されました。確認できなくなったためです。
log-unvouched = 🤝 { $member }と{ $character }の連携が解除されました。代理認証が取り消されたためです。
log-vouched = 🤝 { $by }が、{ $character }を{ $member }のキャラクターとして代理認証しました。
log-vouch-removed = 🤝 { $by }が、{ $member }の{ $character }の代理認証を取り消しました。
log-import-started = 🤝 { $by }が代理認証{ $count }件のインポートを開始しました。
log-import-ended = 🤝 インポートが終了しました。代理認証は{ $added }件、失敗は{ $failed }行です。詳細は`/status`で確認できます。
log-changed = ✈️ { $member }：{ $before }が{ $after }に変わりました。
log-proved-by-blocked-member = ⛔ { $member }が{ $characters }を認証しましたが、ブロック中のキャラクターを表示したことがあるため、ロールは付与されません。
log-shown-before = 🔁 { $member }の{ $character }は、以前このサーバーで{ $earlier }が使っていたキャラクターです。
log-main-changed = ⭐{ $member }が{ $character }をメインにしたため、ロールが変わります。
log-joined-company = 🏠 { $member }：{ $character }が**{ $company }**に加入しました（ランク：**{ $rank }**）。
log-left-company = 🚪 { $member }：{ $character }が**{ $company }**を脱退しました。
log-rank-changed = 🎖️ { $member }：**{ $company }**での{ $character }のランクが**{ $from }**から**{ $to }**に変わりました。
log-heading-shown-before = 別のアカウントでの使用歴
log-heading-company = フリーカンパニー
log-blocked = ⛔ { $by }が{ $characters }をブロックしました。
log-blocked-with-reason = ⛔ { $by }が{ $characters }をブロックしました。理由：{ $reason }
log-unblocked = ✅ { $by }が{ $characters }のブロックを解除しました。
log-taken-by-hand = ✋ { $by }が{ $member }から{ $role }を外しました。誰かが戻すまで付与しません。
log-jailed = 🔇 { $member }が{ $role }を失い{ $jail }を得たため、ミュートと判断しました。{ $jail }が外されるか{ $role }が戻されるまで、持っていないロールは付与しません。{ $jail }が付与停止ロールでない場合、本人がデータを削除するとこの記録も消えます。
log-released = ✅ { $by }が{ $member }のロールの保留を解除しました。
log-released-all = { $count ->
       *[other] ✅ { $by }が{ $count }人のロールの保留を解除しました。
    }
log-blocked-by-ban = ⛔ { $member }がBANされたため、{ $characters }をブロックしました。
log-spared-by-ban = ⚠️ { $earlier }がBANされました。{ $character }はその後{ $member }が認証したため、ブロックしていません。
log-unbanned = ✅ { $member }のBANが解除されました。
log-unbanned-lifted = { $characters }のブロックを解除しました。
log-unbanned-staying = { $characters }は、モデレーターまたは別のBANによるブロックが続きます。
log-no-room-for-ban = BANされたメンバーのキャラクターをブロックできませんでした。ブロックは1サーバーにつき{ $limit }件までです。`/block remove`でいくつか解除してください。
log-missed-by-ban = 対象は{ $member }のBANで、{ $characters }をブロックできていません。
log-block-fell = ✅ Lodestone ID { $id }のブロックを解除しました。持ち主の{ $holder }が、ブロックしたモデレーターより下位のメンバーではないためです。
log-rules-added = ⚙️ { $by }がルールを{ $count }件追加しました（{ $rules }）。
log-rules-removed = ⚙️ { $by }がルールを{ $count }件削除しました（{ $rules }）。
log-rule-replaced = ⚙️ { $by }がルール（{ $from }）を（{ $to }）に置き換えました。
log-role-optional = ⚙️ { $by }が{ $role }を任意のロールにしました。
log-role-off-by-default = ⚙️ { $by }が{ $role }を任意ロール（初期状態はオフ）にしました。
log-role-required = ⚙️ { $by }が{ $role }の任意設定を解除しました。
log-api-key-made = ⚙️ { $by }がAPIキー**{ $name }**を作成しました。
log-api-key-revoked = ⚙️ { $by }がAPIキー**{ $name }**を無効にしました。
log-api-key-ended = ⚙️ 作成者の退出、権限の喪失、またはデータの削除により、APIキー**{ $name }**は無効になりました。`/api create`で作り直せます。
log-rule-dropped = ロール**{ $role }**が削除されたため、そのルール（{ $rule }）も削除しました。`/roles rule`で別のロールを割り当てられます。
log-rule-dropped-unnamed = ロールが削除されたため、そのルール（{ $rule }）も削除しました。`/roles rule`で別のロールを割り当てられます。
log-rules-dropped = ロール**{ $role }**が削除されたため、そのルール{ $count }件も削除しました。`/roles rule`で別のロールを割り当てられます。
log-rules-dropped-unnamed = ロールが削除されたため、そのルール{ $count }件も削除しました。`/roles rule`で別のロールを割り当てられます。
log-setting-changed = ⚙️ { $by }が{ $setting }を「{ $from }」から「{ $to }」に変更しました。
log-sync-finished = 🔄 同期が完了しました。ロールとニックネームの変更は{ $count }件です。
log-restored = バックアップから復元されたため、最近のルールやブロックが失われている可能性があります。バックアップ後にすべてのロールを失ったメンバーのうち、キャラクターを非表示にしたのは{ $hidden }人、スタッフの保証があり`/status`で確認待ちなのは{ $waiting }人です。
log-roles-left = あるメンバーが自分のデータを削除しましたが、{ $roles }は外せなかったため残っています。条件を満たさずにロールを持っているメンバーは、`/settings strict`で見つけられます。
log-nickname-automod = { $member }のニックネームがDiscordに拒否されました。多くの場合、AutoModのメンバープロフィール用ルールが、名前に含まれる単語を禁止しています。「サーバー設定 > AutoMod」でその単語を許可してください。`/roles sync`で再試行できます。
log-nickname-refused = { $member }のニックネームがDiscordに拒否されました。Botに**ニックネームの管理**の権限があり、Botのロールがそのメンバーのロールより上位にあることを確認してください。`/roles sync`で再試行できます。
log-put-back = ↩️ 高速モードでの書き込みと同時に誰かが{ $member }のロールを変更したため、その変更を上書きしてしまいました。現在、復元しています（{ $changes }）。
log-put-back-giving = { $role }を付与
log-put-back-taking = { $role }を解除
log-channel-closed = ログチャンネル{ $channel }に投稿できません。そのチャンネルでBotに**チャンネルを見る**と**メッセージを送信**の権限を与えるか、`/settings log`で別のチャンネルを選んでください。
log-welcome-channel-closed = { $channel }に歓迎メッセージを投稿できませんでした。**チャンネルを見る**と**メッセージを送信**の権限を付与するか、`/settings welcome`で別のチャンネルを選んでください。
log-channel-deleted = ログチャンネルが削除されたため、何も記録されていません。`/settings log`で別のチャンネルを選ぶか、チャンネルを指定せずに実行してログをオフにしてください。

## Buttons

button-verify = 認証
button-verify-with = { $provider }で認証
button-use-code = プロフィールコードで認証
button-other-ways = ほかの方法
button-sign-in-again = もう一度ログイン
button-another-character = 別のキャラクター
button-check = 確認
button-edit-bio = 自己紹介を編集
button-privacy-settings = プライバシー設定
button-import = インポート
button-import-progress = インポートの状況を見る
button-stop-import = インポートを中止
button-download = CSVでダウンロード
button-history = 履歴
button-keep-history = 履歴を{ $count }日間保存する
button-block-on-ban = BAN時にキャラクターをブロック
button-use = { $name }を使う
button-as-typed = { $name }（入力どおり）
button-more = もっと見る…
button-make-main = { $name }をメインにする
button-show = { $name }を表示する
button-hide = { $name }を非表示にする
button-add-another = 別のキャラクターを追加
button-add-character = 別のキャラクターを追加
button-unlink = { $name }の連携を解除
button-erase = すべて削除
button-cancel = キャンセル
button-previous = 前へ
button-next = 次へ
button-add-as-typed = { $name }を入力どおりに追加
button-add-rule = ルールを追加
button-replace-rule = ルールを置き換える
button-close-gap = 削除して段階をつなぎ直す
button-trust-rule = 理解したうえでルールを追加
button-remove-company-rules = { $company }のルールを削除
button-rename-rank = ルールの「{ $from }」を「{ $to }」に変更
button-take-rank-roles = 「{ $rank }」のロールを外す
button-take-leavers-roles = { $company }を脱退済みとしてロールを外す
button-take-private-roles = 非公開の人は{ $company }を脱退済み：ロールを外す
button-create = 作成して割り当てる
button-back = 戻る
button-apply = 適用
button-check-again = 再確認
button-try-again = もう一度試す
button-no-panel = ボタンを投稿しない
button-keep-order = 入室用は別のロールにする
button-home-first = 2番目のロールを入室用にする
button-for-everyone = すべてのプレイヤー
button-for-place = 特定のワールド・データセンター
button-for-company = フリーカンパニー
button-for-raiders = レイド攻略サーバー
button-whole-datacenter = { $datacenter }全体
button-try-verifying = 認証を試す
button-change-setting = 設定を変更
button-keep-nicknames = 本人が設定したものは残す
button-replace-nicknames = 上書きする
button-remove-rules = ルールを{ $count }件削除
button-sync = 今すぐ同期
button-release-role = { $role }を戻す
button-release-jail = ロールを戻す
button-release-all = 保留中のロールをすべて戻す
button-make-exempt = ミュート用ロールを付与停止ロールにする
button-strict = 厳格モードをオンにする
button-fast = 高速モードをオンにする
button-block = { $id }をブロック
button-block-anyway = それでも{ $name }をブロック
button-unblock = { $id }のブロックを解除

## Replies to any command

try-again = Bot側で問題が発生しました。少し待ってから、もう一度お試しください。
discord-down = Discordから応答がありませんでした。少し待ってから、もう一度お試しください。
restarting = Botが再起動中のため、処理が完了していない可能性があります。少し待ってから、もう一度お試しください。
reply-refused = 処理は行いましたが、Discordに返信の表示を拒否されました。何度も起きる場合は、このBotの運用者に伝えてください。
buttons-refused = -# この返信のボタンをDiscordで表示できませんでした。必要な場合は、後でもう一度コマンドを実行してください。
rest-cut-off = 続きは長すぎるため、テキストでは送信できません。全文を見るには、後でもう一度コマンドを実行してください。
server-only = この操作はサーバー内でのみ使えます。サーバーで実行してください。
not-in-server = Botがこのサーバーに参加していません。管理者に招待を依頼してください。
outdated = そのボタンやコマンドは、このBotの別のバージョンのものです。もう一度コマンドを実行してください。
cancelled = キャンセルしました。何も変更していません。
footer-page = { $page } / { $pages }ページ
did-you-mean = もしかして**{ $name }**ですか？
pick-a-suggestion = 候補から選んでください。
turn-intent-on = このBotの運用者がDiscordのDeveloper Portalの「Bot」で**Server Members Intent**をオンにし、Botを再起動すると解決します。
preview-needs-intent = プレビューにはメンバー一覧が必要ですが、Discordから取得できません。{ turn-intent-on }
strict-needs-intent = 厳格モードにはメンバー一覧が必要ですが、Discordから取得できません。{ turn-intent-on }
fast-needs-intent = 高速モードにはメンバー一覧が必要ですが、Discordから取得できません。{ turn-intent-on }

## Who may do what

needs-permission = { $count ->
       *[other] この操作には{ $permissions }の権限が必要です。管理者に依頼してください。
    }
ask-a-superior = より上位のメンバーか、サーバーのオーナーに依頼してください。
denied-rule = { $role }はあなたの最上位ロールより下位ではないため、そのルールは変更できません。そのロールより上位のメンバーか、サーバーのオーナーに依頼してください。
denied-setting = { $count ->
       *[other] この設定は{ $roles }の付与に影響しますが、そのロールはあなたの最上位ロールより下位ではないため、変更できません。
    }{ ask-a-superior }
denied-new-roles = あなたはロールを持っていないため、自分より下位のロールを作成できません。{ ask-a-superior }
denied-own-character = 自分のキャラクターのブロックやブロック解除はできません。{ ask-a-superior }
denied-holder = { $member }は、ブロックで外れているロールも含めると、あなたより下位ではありません。そのため、このメンバーのブロックは変更できません。{ ask-a-superior }
denied-block = そのブロックは、あなたより上位のメンバーが行ったものか、あなたより下位ではなかったメンバーに対するものなので、解除できません。{ ask-a-superior }
denied-guest-role = この操作でゲスト用ロール{ $role }の対象者が変わりますが、そのロールはあなたの最上位ロールより下位ではないため、実行できません。
denied-unless = { $role }のルールは`unless:`で対象のロールを参照しているため、その付与対象が変わります。このロールはあなたの最上位ロールより下ではありません。{ ask-a-superior }
denied-not-owner = **ロールの管理**や**サーバー管理**の権限を持つロールをランクに割り当てられるのは、サーバーのオーナーだけです。
denied-own-vouch = 自分自身を代理認証できるのは、サーバーのオーナーだけです。
denied-vouch = あなたの最上位ロールより下位ではないロールを付け外しすることになるため、実行できません。
denied-release = { $role }を付与することになりますが、このロールはあなたの最上位ロールより下ではありません。{ ask-a-superior }

## Characters that were typed

typed-forms = Lodestone ID、LodestoneのURL、または`First Last @ World`の形式で入力してください。
typed-mention = { $typed }はDiscordのメンションのため、キャラクターとして読み取れません。{ typed-forms }
typed-other-link = { $typed }はLodestoneのキャラクターページのURLではないため、読み取れません。{ typed-forms }
typed-not-an-id = { $typed }はLodestone IDではないため、キャラクターとして読み取れません。{ typed-forms }
typed-other-script = { $typed }をキャラクターとして読み取れません。名前とワールドにはアルファベット（A～Z）を使います。{ typed-forms }
typed-not-a-name = { $typed }をキャラクターとして読み取れません。名前は姓と名の2語で、使える文字はアルファベット、アポストロフィ、ハイフンです。{ typed-forms }
which-is-the-world = 入力内容は複数の読み方ができます。どのキャラクターですか？
typed-needs-world = **{ $name }**のワールドはどこですか？`{ $plain } @ World`の形式か、Lodestone ID、LodestoneのURLで入力してください。
typed-datacenter = **{ $datacenter }**はデータセンターです。**{ $name }**はその中のどのワールドにいますか？
no-such-world = **{ $name }**というワールドは見つかりません。
no-such-datacenter = **{ $name }**というデータセンターは見つかりません。
typed-go-on = ゲームに追加されたばかりのワールドであれば、入力どおりに進められます。
typed-did-you-mean = もしかして`{ $character }`ですか？
label-with-id = { $character } · ID { $id }

## /verify, /characters, /refresh, /unlink, /privacy and /help

one-or-all = 1人だけなら`character:`、全キャラクターなら`all:True`を指定してください。両方は指定できません。
working = ロールを更新しています。少しお待ちください。
no-characters = 連携済みのキャラクターがいません。`/verify`で連携できます。
not-linked = そのキャラクターはあなたと連携されていません。連携済みのキャラクターは`/characters`で確認できます。
verify-any = { $providers }にログインして、自分のキャラクターであることを証明してください。
verify-all = { $providers }にログインして、各キャラクターが自分のものであることを証明してください。
verify-one = { $providers }にログインして、**{ $character }**が自分のキャラクターであることを証明してください。
verify-about = { $count ->
        [1] ファン運営のサイトで、その場でアカウントを作成できます。
       *[other] どちらもファン運営のサイトです。アカウントがある方を選ぶか、どちらかで作成してください。
    }
verify-not-set-up = ⚠️ このサーバーは初期設定がまだのため、今は認証してもロールは付与されません。管理者が`/setup`で設定できます。
note-history = このサーバーは履歴を{ $count }日間保存します。ここで表示したキャラクターは、非表示にしたり連携を解除したりしても、その期間はモデレーターが確認できます。
note-api = このサーバーには他のアプリが接続されており、ここで表示したキャラクターを読み取れます。
note-nickname = このサーバーでは、ニックネームが「{ $name }」のようにメインキャラクターの名前になります。
note-welcome = このサーバーは新しいメンバーをチャンネルで歓迎し、そのキャラクターを全員に紹介します。
note-nickname-unless-chosen = ニックネームを自分で設定していない場合、「{ $name }」のようにメインキャラクターの名前になります。
verify-link-is-private = -# このリンクはあなた専用で、15分間有効です。
verify-too-many-links = 未使用のリンクがすでに{ $limit }個あります。そのどれかを使うか、{ $when }にもう一度お試しください。
verify-already = このサーバーでは{ $characters }で認証済みです。別のキャラクターを追加することもできます。
verify-offers = このサーバーで表示していない認証済みキャラクターが{ $count }人います。名前を押すと、ログインなしでこのサーバーでも使えます。
verify-provider-gone = このBotは{ $provider }を使用しなくなりました。サーバー内で`/verify`を実行してください。
verify-use-linked = { $character }は認証済みです。このサーバーで表示して、ロールを受け取りますか？
characters-heading = あなたのキャラクターは{ $count }人です。このサーバーから見えて、ロールの対象になるのは、ここで表示しているキャラクターだけです。
characters-main = ⭐ このサーバーでのメイン
characters-main-only = このサーバーでは、メインだけが判定の対象です。
characters-shown = このサーバーで表示中
characters-blocked = ⛔ このサーバーでブロック中
characters-hidden = このサーバーでは非表示
characters-nowhere-else = ほかのサーバーには表示されていません
characters-elsewhere = 表示中のほかのサーバー：{ $servers }
characters-vouched = このサーバーのスタッフが代理認証（非表示にすると連携も解除されます）
characters-by-code = プロフィールコードで認証済み
characters-confirmed = { $when }に{ $provider }で確認済み
characters-in-doubt = { $provider }での最終確認：{ $when }（もう一度`/verify`を実行してください）
characters-still-asking = { $provider }での最終確認：{ $when }（問い合わせ中）
refresh-cooling-down = 先ほど確認したばかりです。`/refresh`は{ $when }にまた実行できます。
refresh-ended = 🚫 認証サイトで、{ $characters }があなたのキャラクターだと確認できなくなりました。そのロールも外れます。`/verify`で連携し直せます。
refresh-disputed = ⏳ 認証サイトによると、{ $characters }へのBotのアクセス許可が取り消されています。確認が取れるまで、ロールはそのままです。
refresh-in-doubt = ⚠️ { $characters }を確認できません。ロールは当面そのままです。もう一度`/verify`を実行してください。
refresh-no-answer = ⏳ { $characters }について、認証サイトから応答がありません。ロールはそのままにして、問い合わせを続けます。
refresh-confirmed = ✅ { $characters }は引き続きあなたのキャラクターです。
refresh-heading = 再確認の結果
refresh-all-hidden = このサーバーで表示しているキャラクターがないため、ロールは付与されません。`/characters`で表示できます。
refresh-nothing = 確認するものがありません。あなたは認証サイトを使わずに認証しており、BotがLodestoneで確認するのは、いずれかのサーバーで使用中のキャラクターだけです。
refresh-copy = { $provider }には{ $character }として登録されています（最終更新：{ $when }）。
refresh-copy-undated = { $provider }には{ $character }として登録されています（更新日時は不明）。
refresh-changed-since = その後、ホームワールドや名前を変更しましたか？
refresh-only-member-can = { $provider }のキャラクター情報は、本人しか更新できません。
refresh-bot-could-not = Botからは{ $provider }のキャラクター情報を更新できませんでした。
refresh-on-site = [サイト上](<{ $url }>)でキャラクター情報を更新してから、もう一度`/refresh`を実行してください。
refresh-queued = { $provider }にキャラクター情報の更新を依頼しましたが、まだ変化はありません。数分後にもう一度`/refresh`を実行してください。
refresh-not-before = { $provider }のキャラクター情報の更新は1日1回までです。後で自動的に再依頼しますが、{ $when }に`/refresh`を実行してもかまいません。
unlink-which = どのキャラクターの連携を解除しますか？そのキャラクターのロールは**すべての**サーバーで外れます。このサーバーでだけ非表示にするには、`/characters`を使ってください。
unlink-forgot-servers = 連携が切れたキャラクターを表示していたサーバーの記録は削除しました。
unlink-ask = { $character }の連携を解除しますか？**すべての**サーバーでそのロールが外れます。このサーバーだけで非表示にするには`/characters`を使ってください。
unlink-more = ここにないキャラクターは、`/unlink character:`で指定してください。
unlink-done = { $character }の連携を解除し、データを削除しました。
unlink-remembered = { $character }の連携を解除しました。表示していたサーバーの履歴やブロックには名前が残っています。`/privacy delete`でそれも削除できます。
unlink-roles = すべてのサーバーでそのロールを外しています。
erased-roles = 現在ロールを外しており、それが終わるとあなたの記録はすべて消えます。
exported = あなたについて保存しているすべてのデータです（暗号化されたトークンを除く）。
ask-to-erase = **すべて削除しますか？** Botが付けたロールとニックネームをすべてのサーバーで外し、キャラクター情報やトークンなど、あなたについて保存しているデータをすべて削除します。サーバーによるキャラクターのブロックは、あなたのDiscord IDを除いた形で残ります。
erased = キャラクター情報とトークンを削除しました。
backups-last = { $count ->
       *[other] 削除したデータは、バックアップに約{ $count }日間残ります。
    }
backups-by-operator = バックアップがある場合、削除したデータは、Botの運営者がそのバックアップを消すまで残ります。
help = **ファイナルファンタジーXIVのキャラクターに応じてロールを付与するBotです** 自分のキャラクターであることを一度証明すれば、ロールは自動で更新されます。ホームワールドの変更がロールに反映されていないときは、`/refresh`を実行してください。サーバーから見えるのは、あなたがそこで表示すると決めたキャラクターだけです。
help-in-dm = はじめに、このBotがいるサーバーで`/verify`を実行してください。
help-privacy-page = [保存される情報と公開範囲](<{ $url }>)
help-privacy-short = 保存するのは、DiscordのID、キャラクターの公開情報、利用しているサーバーです。
operator-name = このBotの運営者は{ $name }です。
operator-contact = ご質問、不具合、データに関するお問い合わせ先：
help-everyone = 全員向け
help-moderators = モデレーター向け
help-admins = 管理者向け

## Profile codes

verify-or-code = アカウントを作りたくない場合は、**プロフィールコードで認証**を選んでください。公式サイトLodestoneで、キャラクターの自己紹介にコードを貼り付けるだけです。
verify-code-needs-none = プロフィールコードならアカウントは不要です。
verify-by-code = 公式サイトLodestoneでキャラクターの自己紹介にコードを貼り付けて、自分のキャラクターであることを証明してください。
verify-no-way = このBotには、メンバーが自分で認証する方法が用意されていません。サーバーのスタッフに代理認証を依頼してください。
form-character = キャラクターの認証
    .label = 名前とワールド、またはLodestoneのURL
    .example = Sample Alpha @ Balmung
code-steps = 次の手順で、{ $character }が自分のキャラクターであることを証明してください。
    1. 下のコードをコピーします。
    2. **自己紹介を編集**を押し、このキャラクターでログインしていることを確かめてから、本文の好きな場所にコードを貼り付けて保存します。
    3. **確認**を押します。数分間はBotも自動で確認します。
    -# コードはあなた専用で、{ $when }まで1回だけ使えます。認証後は消してかまいません。**他の人から渡されたコードは絶対に貼り付けないでください**。あなたのキャラクターがその人のものとして認証されてしまいます。
code-not-there-yet = { $character }の自己紹介に、まだコードが見つかりません。保存してから反映されるまで数分かかることがあります。サブキャラクターではなくこのキャラクターで保存したことを確かめて、もう一度**確認**を押してください。
code-private = { $character }のプロフィールが非公開のため、自己紹介を読み取れません。Lodestoneのプライバシー設定で**プロフィール**を公開にしてから、もう一度お試しください。認証後は非公開に戻してかまいません。
code-hidden = そのキャラクターはLodestoneで非公開になっています。プライバシー設定で**キャラクターページ**をすべてのユーザーに公開し、**プロフィール**も公開にしてから、もう一度お試しください。認証後は元に戻してかまいません。
code-expired = そのコードは期限切れか使用済みです。`/verify`で新しいコードを取得できます。
code-cooling-down = 先ほど確認したばかりです。10秒ほど待ってから、もう一度確認してください。
code-too-many = Lodestoneを確認できるのは、30分間に{ $limit }回までです。{ $when }にもう一度お試しください。
code-try-later = 時間をおいて、もう一度お試しください。
code-tell-staff = このサーバーのスタッフに知らせて、Botの運用者に伝えてもらってください。
lookup-no-such-id = そのIDのキャラクターはLodestoneで見つかりません。IDを確認してください。作成したばかりのキャラクターは、掲載まで1日ほどかかることがあります。
lookup-no-such-name = Lodestoneで検索しましたが、そのワールドに名前が完全一致するキャラクターはいません。つづりを確認するか、キャラクターページのURLを入力してください。作成したばかりのキャラクターは、掲載まで1日ほどかかることがあります。
lookup-busy = 現在、Lodestoneの確認が混み合っています。数分後にもう一度お試しください。

## /vouch and /roster

vouch-done = { $character }を{ $member }のキャラクターとして代理認証しました。このサーバーでのみ有効です。
vouch-already = そのキャラクターは、このサーバーですでに{ $member }と連携されています。
vouch-removed = { $member }の{ $character }に対する代理認証を取り消しました。
vouch-none = このサーバーの{ $member }には、該当する代理認証がありません。本人が認証したキャラクターをロールの対象外にするには、`/block add`を使ってください。
vouch-which = { $member }には{ $characters }の代理認証があります。どれを取り消すか、`character:`で指定してください。
vouch-needs-world = キャラクターのLodestoneのURLかID、または`Sample Alpha @ Balmung`のように名前と正しいワールド名を入力してください。
vouch-open-quote = この行に閉じられていない引用符があるため、以降の行を読み込めませんでした。その引用符を削除してください。
vouch-no-member = メンバーの列にDiscord ID、メンション、ユーザー名のいずれもありません。
vouch-not-verified = ファイル上で認証済みとされていない行のため、除外します。
vouch-username-needs-intent = メンバー一覧を取得できないため、ユーザー名ではなくIDが必要です。
vouch-no-such-username = そのユーザー名と完全に一致するメンバーがいません。表示名は使えません。
vouch-rounded-id = Discord IDが表計算ソフトで丸められていて、元のIDがわかりません。リストをエクスポートし直してください。表計算ソフトで開く場合は、その列をテキスト形式にしてください。
vouch-several-members = Discord IDの入ったセルが複数あります。見出し行を追加して、正しい列の名前を「user」にしてください。
vouch-no-character = キャラクターの列にLodestoneのリンクやID、または名前と既知のワールドがありません。
vouch-several-characters = キャラクターと思われるセルが複数あります。見出し行を追加して、正しい列の名前を「character」にしてください。
vouch-not-in-server = そのユーザーはこのサーバーに参加していません。
vouch-bot = そのユーザーはBotです。
vouch-hidden = そのキャラクターはLodestoneで非公開のため、名前とワールドを取得できません。キャラクターページの公開が必要です（プロフィールは非公開のままでかまいません）。
vouch-shown-by-another = そのキャラクターは、このサーバーですでに別のメンバーと連携されています。
vouch-stopped = 処理が中止されたか、依頼した人に代理認証の権限がなくなりました。
import-too-large = ファイルが2MBを超えています。分割して、順番にインポートしてください。
import-too-many-rows = ファイルが{ $limit }行を超えています。分割して、順番にインポートしてください。
import-not-text = テキストファイルではありません。表計算ソフトで、リストをCSV形式で保存してください。
import-no-rows = ファイルに行がありません。各行にDiscord IDかユーザー名と、LodestoneのリンクかID、または名前とワールドが必要です。
import-one-column = ファイルに列が1つしかありません。メンバーの列とキャラクターの列を、カンマ、セミコロン、タブ、`|`のいずれかで区切ってください。
import-too-many-columns = { $limit }列を超える行があります。不要な列を削除してから、もう一度お試しください。
import-json = JSONファイルは読み込めません。メンバーとキャラクターを1行ずつ並べたCSVに変換してください。
import-busy = ほかのファイルを読み込み中です。1分ほどしてから、もう一度お試しください。
server-busy = このサーバーのほかのコマンドを処理中です。1分ほどしてから、もう一度お試しください。
not-approved = このサーバーでの利用は、Botの運営者に許可されていません。
operator-only = この操作はBotの運営者だけが行えます。
import-which-column = **どの列を使うか判断できません。**メニューから選んでください。インポートの前に内容を表示します。
import-reads-member = - メンバー：{ $columns }
import-reads-character = - キャラクター：{ $columns }
import-reads-world = - ワールド：{ $columns }
import-reads-status = - 認証済みかどうか：{ $columns }
import-column = 列{ $columns }
import-column-none = 列なし
import-column-open = ❔ **どの列ですか？**
menu-member-column = メンバーの列を選択
menu-character-column = キャラクター（またはファーストネーム）の列を選択
menu-world-column = ワールドの列を選択
menu-status-column = 認証済みかどうかの列を選択
menu-no-column = 列なし
import-preview = **{ $total }行を読み込みました。** 代理認証の対象は{ $new }行、連携済みまたは重複は{ $same }行、使用できないものは{ $failed }行です。
import-row = - { $line }行目：{ $text }
import-rounded = ⚠️ 末尾に0が続くDiscord IDが{ $count }件あり、表計算ソフトで丸められた可能性があります。IDが完全に一致するメンバーがいる場合にのみ使用します。
import-what-follows = 各メンバーをあなたの名義で代理認証し、キャラクターに応じたロールを付与します。1人ずつLodestoneで確認するため、{ $time }かかります。
import-nothing = インポートするものがありません。
import-progress = ⏳ インポート中です。{ $total }行中{ $done }行が完了しました。あと{ $time }かかります。
import-goes-on = インポートは自動で続行されます。残りは{ $left }行です。
import-waits = インポートは待機中で、自動的に再開します。
import-finished = **インポートが終了しました。** 代理認証は{ $added }件、連携済みまたは重複は{ $same }件、失敗は{ $failed }件です。
import-see-file = 失敗した行を、行番号と原因を添えて元のままファイルにまとめました。修正して、そのファイルをインポートしてください。
import-expired = このプレビューは期限切れか、新しいプレビューに置き換えられています。もう一度`/vouch import`を実行してください。
status-import-running = **インポート：** 実行中
status-import-ended = **インポート：** 終了（代理認証{ $added }件）
roster-heading = { $count ->
        [0] 認証済みのメンバーはまだいません。
       *[other] **認証済みのキャラクター：{ $count }人**
    }
roster-code = プロフィールコード
roster-vouch = 代理認証
roster-vouched-by = { $by }が代理認証
roster-unshown = **{ $company }に所属し、このサーバーでは未認証：{ $count }人**
roster-all-shown = このFCのメンバーは全員、このサーバーで認証済みです。
roster-none-in-company = このフリーカンパニーで、ここで認証済みのメンバーはいません。
roster-unlinked = **キャラクターがいないのに、このFCのロールを持つメンバー：{ $count }人**
roster-unlinked-unknown = Server Members Intentがオフのため、キャラクターがいないのにこのFCのロールを持つメンバーは表示できません。
roster-unshown-cell = このサーバーでは未認証
roster-unlinked-cell = キャラクターなし
roster-vouched = { $count ->
        [0] 代理認証されたキャラクターはいません。
       *[other] **代理認証されたキャラクター：{ $count }人**
    }
roster-blocked = { $count ->
        [0] ブロック中のキャラクターを表示しているメンバーはいません。すべてのブロックは`/block list`で確認できます。
       *[other] **表示中でブロックされているキャラクター：{ $count }人**
    }
roster-unverified = { $count ->
        [0] 全員が認証済みです
       *[other] 未認証のメンバー：{ $count }人
    }
roster-unverified-part = 未認証のメンバー：この範囲（最大{ $size }人）のうち{ $count }人
roster-joined = { $when }に参加
roster-holds-role = FCのロールあり
roster-named-like = 💡 未認証の{ $character }と同じ名前
roster-nickname-of = 💡 { $member }が同じ名前です
roster-mentions = このページのメンバーに知らせるには、次をメッセージにコピーしてください。
roster-needs-intent = 未認証のメンバーの表示にはメンバー一覧が必要ですが、Discordから取得できません。{ turn-intent-on }
roster-needs-company = フリーカンパニーを指定したルールがありません。`company:`で指定してください。
roster-unlinked-elsewhere = この規模のサーバーでは、キャラクターなしでFCのロールを持つメンバーは、未認証メンバーの一覧に表示されます。
roster-nicknames-elsewhere = この規模のサーバーでは、ここで照合するニックネームは一部だけです。未認証メンバーの一覧ではすべて照合します。
roster-too-large = 約{ $count }行でDiscordの上限（10MB）を超えました。`show:`で一部をダウンロードするか、APIで取得してください。
roster-file = ファイルは{ $count }行です。
button-first-page = 最初のページ
button-next-batch = 次の範囲
column-discord-name = Discord名
column-datacenter = データセンター
column-region = リージョン
column-main = メイン
column-date = 日付
column-vouched-by = 代理認証者
stats-heading = { $count ->
        [0] 認証済みのメンバーはまだいません
       *[other] 認証済みのメンバー：{ $count }人
    }
stats-share = ／{ $total }人（{ $percent }%）
stats-share-about = ／Botを含め約{ $total }人（{ $percent }%）
stats-blocked = ⛔ うち{ $count }人はブロック中のキャラクターしかいません。
stats-regions = リージョン
stats-datacenters = データセンター
stats-worlds = ワールド
stats-companies = フリーカンパニー
stats-proofs = 認証方法
stats-weeks = 週ごとの認証数（週の初日）
stats-others = その他{ $count }件
stats-footer = メンバーはメインで集計し、ブロック中のキャラクターはグラフに含みません。週別では、連携を解除して再認証した場合も再度数えます。
rule-no-such-region = { $typed }はリージョンではありません。北米、欧州、日本、オセアニアのいずれかです。
settings-file-comment = DiscordサーバーのAetherpass設定です。/settings import で読み込めます。
    キーは /settings と /roles rule のものと同じです。ロールとチャンネルは名前で指定します。
    省略した設定は変わりません。"" にするとオフになります。
settings-exported = このファイルには設定と{ $count }件のルールが含まれ、メンバーの情報は含まれません。どのサーバーでも`/settings import`で読み込めます。
settings-export-namesakes = 同じ名前のロールがあるため、ファイルでは番号を付けて区別しています：{ $names }
settings-export-left-out = `unless:`のロールにルールがないため、含めていません：{ $rules }
settings-export-no-log = ログチャンネルが見えないため、ファイルにログの設定は含めていません。
settings-file-too-large = ファイルが1MBを超えているため、設定ファイルではありません。設定ファイルは`/settings export`で作成できます。
settings-file-not-text = テキストファイルではありません。`/settings export`が作成するものと同じく、プレーンテキストで保存してください。
settings-file-line = { $line }行目：{ $cause }何も変更していません。
settings-file-syntax = TOMLとして正しくありません。キーの重複や、半角の引用符で囲まれていない文字列がないか確認してください。
settings-file-too-many-roles = `optional_roles`のロール数が、サーバーの上限である{ $limit }個を超えています。
settings-file-too-many-entries = ファイルのキーと値が{ $limit }個を超えています。サーバーの設定にこれほど多くは必要ありません。
settings-file-format = ファイルの先頭に`format = 1`が必要です。他の形式は読み込めません。書式は`/settings export`で確認できます。
settings-file-unknown-key = ファイルのこの部分に{ $key }というキーは使えません。
settings-file-bad-value = `{ $key }`に指定できるのは`{ $takes }`です。
settings-file-no-role = このルールに`role`がありません。
settings-file-who = ルールには`who`か、`world`などの条件のどちらか一方が必要です。`unless`を使えるのは、条件付きのルールと認証済みのルールだけです。
settings-file-same-name = { $name }という名前のものが複数あります。Discordでどちらかの名前を変更してください。
settings-file-as-typed = { $line }行目：{ $doubt }このファイルを適用すると、入力どおりに使います。
settings-file-more-as-typed = ほかにも同様の名前が{ $count }件あり、それらも入力どおりに使われます。
settings-file-left-out = このサーバーに{ $name }がないため、{ $line }行目は反映しません。
settings-import-nothing = このファイルをインポートしても、何も変わりません。
settings-import-heading = インポートした場合の変更内容
settings-import-settings = 変更する設定：{ $count }件
settings-import-roles = 作成するロール：{ $count }個
settings-import-rules = 追加するルール：{ $count }件
settings-import-removed = 削除するルール：{ $count }
settings-import-staying = ファイルになく、そのまま残るもの：{ $count }
settings-import-use-replace = このサーバーにはファイルにない設定があります。ファイルと一致させるには、`replace:True`を付けてインポートしてください。
settings-import-stopped = ルールと設定は変更していません。作成済みのロールは次回そのまま使います。
settings-imported = インポートしました（作成したロール{ $roles }個、追加したルール{ $rules }件、変更した設定{ $settings }件）。
settings-imported-removed = 削除したルール：{ $count }件。
api-off = このBotのAPIはオフです。Botの運営者が`api.enabled`で有効にできます。
api-needs-intent = APIにはメンバーの退出情報が必要ですが、Discordから取得できません。{ turn-intent-on }
api-needs-name = キーに名前を付けてください（使用するアプリの名前など）。
api-too-many = キーは1サーバーに{ $limit }個までです。先に`/api revoke`で無効にしてください。
api-name-taken = { $name }という名前のキーはすでにあります。別の名前にするか、`/api revoke`で無効にしてください。
api-key-made = キー**{ $name }**です。再表示できないので、今コピーしてください。このキーがあれば、このサーバーの`/whois`と同じ情報を読み取れます。メンバーには、キャラクターを表示する前にその旨を伝えます。あなたが退出するか、データを削除するか、「サーバー管理」または「メンバーをタイムアウト」の権限を失うと無効になります。
api-address = APIの仕様は<{ $url }>にあります。
api-keys = { $count ->
        [0] このサーバーにAPIキーはありません。`/api create`で作成できます。
       *[other] **APIキー：{ $count }個**
    }
api-key = - **{ $name }** · { $by }が{ $when }に作成 · { $used }
api-used = 最終使用：{ $when }
api-never-used = 未使用
api-no-such-key = { $name }という名前のキーはありません。`/api list`で確認できます。
api-key-revoked = キー**{ $name }**を無効にしました。
column-member = Discordメンバー
column-character = キャラクターのURL
column-name = 名前
column-world = ワールド
column-company = フリーカンパニー
column-rank = ランク
column-proof = 認証方法
column-blocked = ブロック
column-reason = 理由
column-time = 日時（UTC）
column-event = 種類
column-details = 内容
cell-yes = はい
column-line = 行
column-cause = 原因

## /whois and /block

member-or-character = `member:`か`character:`のどちらか一方を指定してください。
discord-id = その数字はLodestone IDとしては長すぎます。Discord IDであれば、`member:`に指定してください。
press-one = どのキャラクターですか？
give-the-id = 対象のIDを指定して、もう一度コマンドを実行してください。
whois-none = このサーバーに{ $member }のキャラクターはいません。
whois-heading = このサーバーでの{ $member }のキャラクター（{ $count }人）：
whois-main = ⭐ メイン
whois-vouched = 🤝 代理認証
whois-blocked = ⛔ ブロック中
whois-member-blocked = ⛔ このメンバーにはブロックが適用されているため、どのキャラクターでもロールは付与されません。
whois-several = このサーバーで該当するキャラクター（{ $count }人）：
whois-several-more = - ほか{ $count }人（ワールドも指定すると絞り込めます）
whois-nobody = このサーバーに、{ $typed }で認証しているメンバーはいません。
whois-nobody-by-id = このサーバーに、Lodestone ID { $id }のキャラクターで認証しているメンバーはいません。
block-needs-id = 代わりに、Lodestone IDかURLを指定してください。
block-too-many = ブロックは1サーバーにつき{ $limit }件までです。先に`/block remove`でいくつか解除してください。
block-done = { $count ->
       *[other] { $characters }をブロックしました。どのアカウントで認証しても、このサーバーではロールが付与されません。
    }
block-in-advance = -# このサーバーに、そのキャラクターで認証しているメンバーはいません。最初に認証した人があなたより下位でない場合は、ブロックを解除してログに記録します。
block-already = { $count ->
       *[other] { $characters }はすでにブロックされています。
    }
block-lifted = { $count ->
       *[other] { $characters }のブロックを解除しました。このサーバーで再びロールの対象になります。
    }
block-not-blocked = { $count ->
       *[other] { $characters }はブロックされていません。
    }ブロック中のキャラクターは`/block list`で確認できます。
block-list = { $count ->
        [0] このサーバーでブロック中のキャラクターはいません。
       *[other] **ブロック中のキャラクター：{ $count }人**
    }
block-entry = { $when }にブロック
block-entry-by = { $when }に{ $by }がブロック
block-entry-by-ban = { $when }にBANによりブロック
block-entry-now = { $first }（現在は{ $member }）
block-new-reason = 理由を新しいものに置き換えました。
block-outlasts-ban = BANによるブロックでしたが、今後はBANを解除しても続きます。
block-reaches = -# このサーバーではブロックがメンバーに及びます。これを表示している（または表示していた）あなたより下位のメンバーは、どのキャラクターでもロールを得られません。
block-others = 現在そのキャラクターをこのサーバーで表示している{ $members }も対象になります。
block-passed-on = { $character }はその後{ $member }が認証したため、ブロックしていません。
block-misses-vouched = -# このキャラクターは代理認証のみのため、そのメンバーは別のキャラクターでロールを得られます。`/block add`に`member:`を指定すると、それも防げます。
whois-earlier = 以前のキャラクター
whois-until = 最終確認：{ $when }
whois-copy = { $provider }の情報（{ $when }）です。その後の移転は反映されていない可能性があります。
history-heading = 過去{ $count }日間の履歴
history-empty = 記録はありません。履歴は、有効にした時点から記録されます。
history-no-such-name = 履歴に{ $typed }というキャラクターはいません。つづりを確認するか、Lodestone IDまたはURLを指定してください。
history-is-off = このサーバーは履歴を保存していません。**サーバー管理**の権限があれば、`/settings history`で有効にできます。
history-file-cut = Discordのファイルサイズの上限のため、最新の{ $count }件だけを出力しました。さらに古い記録は、メンバーかキャラクターを指定して取得してください。

## /roles

mapped = { $who }に{ $role }を付与します。
mapped-already = { $who }には、すでに{ $role }を付与する設定です。
mapped-in-place-of = 以前のルール（{ $rules }）を置き換えました。
mapped-also-by = { $role }は次の条件でも付与されます：{ $rules }
mapped-company-size = Lodestoneによると、[{ $company }](<{ $url }>)のメンバーは{ $count }人です。
mapped-guest-without-company = ⚠️ FCを指定したルールがまだないため、認証済みの全員が対象になります。FCのルールは`/roles company`で追加できます。
mapped-includes-present = すでに参加しているメンバーも対象です。
mapped-without-intent = ⚠️ メンバー一覧や新規参加の情報をDiscordから取得できないため、付与されるのはキャラクターを外したメンバーだけです。{ turn-intent-on }
map-strict-would-take = ⚠️ 厳格モードでは、この操作を行うと、ルールに該当しない**{ $count }人のメンバー**から{ $role }が外れます。
ask-for-both = ⚠️ { $role }は認証済み・未認証のどちらのメンバーにも付与されることになり、チャンネルの閲覧制限には使えなくなります。{ $count ->
        [0] 今いるメンバーに対象者はいませんが、新しく参加した人には付与されます。
       *[other] 現時点では**{ $count }人のメンバー**に付与されます。
    }
ask-called-verified = ⚠️ この操作では、**未認証**の全員に{ $role }を付与します。`/roles verified`の間違いではありませんか？{ $count ->
        [0] 今いるメンバーに対象者はいませんが、新しく参加した人には付与されます。
       *[other] 現時点では**{ $count }人のメンバー**に付与されます。
    }
ask-losses = { $count ->
        [0] ロールが外れるメンバーはいません。
       *[other] ⚠️ **{ $count }人のメンバーからロールが外れます：** { $roles }
    }
ask-losses-role = { $role }（{ $count }人）
ask-awaiting-a-read = ⚠️ **{ $count }人のメンバー**は、Lodestoneのページを読み込むまでロールを保持し、条件を満たすと確認できなければロールが外れます。
ask-shorter-history = { $count ->
        [0] ⚠️ 履歴はすべて直ちに削除され、元に戻せません。
       *[other] ⚠️ 履歴の保存期間が短くなり、古い記録は直ちに削除されます。
    }
ask-shorter-history-frees-alts = ⚠️ それ以前にブロック対象のキャラクターを非表示にしたメンバーは、他のキャラクターで再びロールを得られるようになります。
ask-long-work = { $count ->
       *[other] ⏳ { $count }人が対象です。Discordの速度制限があるため、**{ $time }**かかります。
    }その間も、新しく認証したメンバーを優先します。
ask-unseen-nicknames = ⚠️ 認証済みメンバーが自分で設定したニックネームを上書きします。Discordからメンバー一覧を取得できないため、件数は分かりません。
ask-chosen-nicknames = { $count ->
       *[other] ⚠️ メンバーが自分で設定した**{ $count }件のニックネーム**を上書きします。
    }
ask-reuses-outsiders-role = ⚠️ { $role }はこのサーバーで外部の人向けのロールですが、{ $who }にも付与されます。意図と違う場合は、キャンセルして先にロール名を変更してください。
ask-staff-role = ⚠️ { $role }にはBAN、キック、削除などのモデレーター権限があり、{ $who }全員がその権限を得ます。代理認証ではこの種のロールは付与されません。
unproved-power = { $role }はサーバーの管理権限を持つロールですが、本人による認証がないまま{ $members }が持っています。そのため、ゲーム内で降格しても外れません。厳格モードでは外れます。`/verify`を実行するよう伝えてください。
map-expired = この確認は期限切れです。もう一度コマンドを実行してください。
map-too-many = ルールは1サーバーにつき{ $limit }件までです。先に`/roles remove`でいくつか削除してください。
map-not-a-name = { $typed }はワールド名やデータセンター名として使えません。32文字以内の英数字で、名前を1つだけ入力してください。{ pick-a-suggestion }
map-is-world = それはワールド名です。ワールドには`/roles world`を使ってください。
map-is-datacenter = それはデータセンター名です。データセンターには`/roles datacenter`を使ってください。
map-use-as-typed = ゲームに追加されたばかりであれば、入力どおりに使えます。
map-one-doubt-only = Botが知らない名前は、1つのルールに1つしか使えません。つづりを確認して、もう一度実行してください。
map-exempt-role = { $role }は付与停止ロールに設定されています。別のロールを選ぶか、`/settings exempt`で設定を変更してください。
deleted-role = 削除されたロール
rules-heading = { $count ->
        [0] ルールはまだありません。`/setup`で最初のルールを作成できます。
       *[other] **ルール：{ $count }件**
    }
rules-broken = ⚠️ 付与できません
rules-optional = （任意）
rules-off-by-default = （任意・初期状態はオフ）
optional-on = { $role }を任意のロールにしました。
optional-on-effect = 対象者には、`/myroles`で辞退するまで付与されます。
optional-awaits-rule = 次に`/roles rule`でルールを追加してください。条件を満たすメンバーが`/myroles`で受け取れるようになります。
optional-off-by-default = 条件を満たすメンバーは`/myroles`で受け取れます。すでに持っているメンバーはそのままです。
optional-off = { $role }は任意のロールではありません。
optional-off-effect = 辞退していたメンバーも含め、対象者全員に付与します。
optional-needs-rule = { $role }を付与するルールがありません。先にルールを追加してください。
optional-is-door = { $role }は任意にできません。認証済み、未認証、アクセス用のロールは、入室の可否を決めるためです。アクセス用のロールは`/settings access`で変更できます。
access-is-optional = { $role }は任意のロールのため、アクセス用にできません。先に`/roles optional`で解除してください。
my-roles-heading = 任意のロール
my-roles-choose = 付けたいロールを選んでください。辞退したロールは、サーバーに入り直しても付与されません。
my-roles-none-earned = 現在、対象となる任意のロールはありません。判定に使われるキャラクターは`/characters`で確認できます。
my-roles-none-optional = このサーバーに任意のロールはありません。管理者が`/roles optional`で設定できます。
my-roles-changed = 選べるロールが変わったため、保存していません。もう一度選んでください。
menu-my-roles = 任意のロールなし
profiles-on = 本人がこのサーバーで公開したカードを、他のメンバーが`/profile`で見られるようになりました。
profiles-off = 他のメンバーのカードは見られません。自分のカードの表示と投稿は引き続きできます。
card-jobs = 主なジョブ
card-level = レベル{ $level }：{ $jobs }
card-clears = クリア済み
card-proved = { $providers }で認証済み
card-vouched = このサーバーのスタッフによる代理認証
card-is-closed = 他のメンバーはこのカードを見られません。`/profile`に`post:True`を付けると、チャンネルに投稿できます。
card-is-open = このサーバーのメンバーは誰でも、`/profile`でこのカードを見られます。
card-other-is-open = 他のメンバーに見えるのは{ $character }のカードで、このカードではありません。
card-none = { $member }には、このサーバーで公開中のカードがありません。
card-profiles-off = このサーバーでは他のメンバーのカードを見られません。管理者が`/settings profiles`で許可できます。
card-not-shown = そのキャラクターはこのサーバーで有効ではありません。有効なキャラクターは`/characters`で確認できます。
card-only-own = `post:`と`character:`は自分のカード用です。他のメンバーのカードを見るときは指定しないでください。
card-may-not-post = ここではメッセージを送信する権限がないため、カードを投稿できません。送信できるチャンネルで試してください。
card-cannot-post = Botはここに投稿できません。別のチャンネルで試すか、管理者に「チャンネルを見る」と「メッセージを送信」の権限を付与してもらってください。
card-cooling-down = 先ほどカードを投稿したばかりです。{ $when }にまた投稿できます。
card-posted = { $character }のカードをこのチャンネルに投稿しました。
button-open-card = このカードをメンバーに公開
button-close-card = カードを非公開にする
rules-no-such-rule = { $typed }ではルールを1つに特定できません。{ pick-a-suggestion }
rules-removed = { $count }件のルールを削除しました：{ $rules }。
rules-removed-effect = 削除した{ $count }件のルールだけで対象になっていたメンバーからは、ロールを外します。ロール自体は残り、「サーバー設定 > ロール」で削除できます。
rules-removed-unverified = ロールを外すのは、Botが付与したメンバーだけです。以前から持っていた人や、他の人から付与された人には残ります。全員から外すには、「サーバー設定 > ロール」でロールを削除してください。
rules-ask-to-remove = ルール{ $count }件（{ $rules }）を削除しますか？
rules-ask-to-replace = （{ $from }）を（{ $to }）に置き換えますか？
rules-gap-closed = 段階をつなぎ直すため、次のルールを変更しました（{ $rules }）。
rules-none-for-role = { $role }を付与するルールはありません。
rules-rule-or-kind = ルールを1件削除するには`rule:`を、全ワールドのルールなど同じ種類のものをまとめて削除するには`kind:`を指定してください。
rules-no-such-family = このサーバーに、その種類のルールはありません。現在のルールは`/roles list`で確認できます。
rules-removed-already = すでに削除されています。残っているルールは`/roles list`で確認できます。
preview-heading = { $count ->
        [0] 同期しても変更はありません。
       *[other] **同期すると、{ $count }人のメンバーに変更があります**
    }
preview-gain = { $count }人に付与
preview-lose = { $count }人から解除
preview-hindered = { $count }人は保留
preview-nicknames = { $count }人のニックネームを変更
preview-see-explain = 保留の理由は`/roles explain`で確認できます。
preview-takes = Discordの速度制限があるため、{ $time }かかります。
counting-members = ⏳ メンバーを確認しています（現在{ $count }人）…
sync-takes-so-far = { $count ->
       *[other] メンバー一覧を読み込み中です。今のところ{ $count }人の更新が必要です。所要時間は読み込みが終わり次第お知らせします。
    }
sync-takes-little = メンバーの更新には{ $time }かかります。
sync-takes = Discordの速度制限があるため、{ $count }人の更新には{ $time }かかります。新しく認証したメンバーを優先します。
sync-reading = 同期中：メンバー一覧を読み込んでいます…
sync-progress = 同期中：{ $count }人中{ $done }人が完了、残り{ $time }…
sync-goes-on = 同期は続いています。残りは{ $count }人で、あと{ $time }かかります。進み具合は`/status`で確認できます。
sync-finished = ✅ 同期が完了しました。
sync-some-held-back = 保留中の変更があります。対象と理由は`/status`で確認できます。
sync-without-intent = 同期できたのは認証済みのメンバーだけです。{ turn-intent-on }
explain-not-here = { $member }はこのサーバーに参加していません。
explain-bot = { $member }はBotのため、対象外です。
release-nothing = すでに保留されていません。保留中のものは`/roles explain`で確認できます。
release-ask-all = { $count ->
       *[other] **{ $count }人に保留中のロールを戻しますか？**ミュートによる保留も終了します: { $members }
    }
explain-no-character = { $member }には、このサーバーで判定の対象になるキャラクターがいません。
explain-main-only = { $member }は、メインの{ $character }だけが判定の対象です。
explain-characters = { $member }は、このサーバーでは{ $characters }で認証済みです。
explain-blocked = { $characters }はブロック中です。
explain-own = 付与済み・付与の対象
explain-lacking = 未付与
explain-has = ✅ { $role }：付与済みです（ルール：{ $rule }）。
explain-owed = ⏳ { $role }：対象ですが、まだ付与されていません（ルール：{ $rule }）。
explain-earned-hindered = ⚠️ { $role }：付与の対象です（ルール：{ $rule }）。{ $hindrance }
explain-leaving = ⏳ { $role }：外す予定です。理由：{ $reason }。
explain-leaving-hindered = ⚠️ { $role }：本来は外すロールです。理由：{ $reason }。{ $hindrance }
explain-unknown-held = ❔ { $role }（{ $rules }）：当面は付けたままにします。{ $cause }
explain-unknown = ❔ { $role }（{ $rules }）：今のところ付与していません。{ $cause }
explain-from-others = ➖ { $role }（{ $rules }）：このBot以外が付与したものなので、そのままにしています。本来は対象外です。{ $cause }
explain-lacks = ▫️ { $role }（{ $rules }）：付与していません。{ $cause }
explain-lacks-no-rule = ▫️ { $role }：このロールのルールがないため、付与していません。
explain-has-no-rule = ➖ { $role }：持っていますが、対応するルールがなく、Botが付与したものではありません。
explain-rest = ▫️ 他の{ $count }件のロール（{ $roles }）は付与していません。{ $cause }
explain-alike-unknown = ❔ 現時点では未付与：{ $roles }。{ $cause }
explain-alike-held = ❔ 当面は保持：{ $roles }。{ $cause }

## Free Companies and the Lodestone

lodestone-off = この機能にはLodestoneの情報が必要ですが、このBotはLodestoneを読み込まない設定です。運用者が設定ファイルで`lodestone.enabled = true`にして、Botを再起動する必要があります。
lodestone-wait = ⏳ Lodestoneを確認しています。結果は{ $when }に出る見込みです。このメッセージは自動で更新されます。
lodestone-throttled = LodestoneがBotからのアクセス頻度を制限しています。
lodestone-maintenance = Lodestoneはメンテナンス中です。
lodestone-blocked = Botが動いているマシンからのアクセスを、Lodestoneが拒否しています。
lodestone-unreadable = Lodestoneから、Botが読み取れないページが返されました。
lodestone-list-shifted = メンバー一覧の人数が合いませんでした。読み込み中に一覧が変わると起こることがあります。
lodestone-no-such-company = そのIDのフリーカンパニーはLodestoneで見つかりません。
lodestone-failed = Lodestoneへのリクエストに失敗しました：{ $cause }。
company-with-rank = { $company }（{ $rank }）
company-unreadable = { $typed }がどのフリーカンパニーか特定できません。候補から選ぶか、LodestoneのフリーカンパニーページのURLを貼り付けてください。
company-check-link = Lodestoneでそのフリーカンパニーのページを開き、URLを貼り付けてください。
company-try-later = 何も変更していません。時間をおいて、もう一度お試しください。
company-still-reading = Lodestoneの読み込みに時間がかかっています。何も変更していないので、1分ほど待ってからもう一度実行してください。
company-too-many = ルールに指定できるFCは、1サーバーにつき{ $limit }個までです。`/roles remove`で空きを作ってください。
company-no-such-rank = **{ $company }**に、ランクが{ $typed }のメンバーはいません。確認できるランクは{ $ranks }です。
company-rank-as-typed = Lodestoneにはメンバーのいるランクしか載らないため、入力どおりの名前で使うこともできます。
company-trust-warning = ⚠️ { $role }には**{ $permission }**の権限があります。このルールを追加すると、ゲーム内でそのランクを与えられる人は誰でも、このサーバーでその権限を与えられることになります。権限は、降格がLodestoneに反映されるまで残ります。その全員を信頼できる場合にのみ追加してください。
rule-needs-condition = 条件を1つ以上指定してください。認証済みの全員を対象にするには、`/roles verified`を使ってください。
rule-rank-needs-company = ランクはFCごとに異なるため、`company:`も指定してください。
rule-no-such-job = { $typed }というジョブは見つかりません。候補から選んでください。
rule-places-disagree = 指定された場所すべてに同時に所属できるキャラクターはいません。いちばん狭い範囲だけを指定してください。
create-ranks-need-company = 種類が**フリーカンパニーのランク**の場合は`company:`が必要です。`within:`は、それ以外の種類でのみ使えます。
alert-gone = **{ $company }**がLodestoneで見つからなくなりました。解散した可能性があります。この件でロールは外していません。
alert-rank-renamed = **{ $company }**でランク**{ $from }**がなくなり、そのランクだった全員が**{ $to }**になっています。ランク名が変更された可能性があります。対応が決まるまで、ロールはそのままにします。
alert-many-left = このサーバーのメンバーのキャラクターが、**{ $company }**から一度に多数脱退しました。現在も{ $count }人がメンバー一覧に見当たりません。対応が決まるまで、ロールはそのままにします。
alert-answered = すでに対応済みです。未対応のものは`/status`で確認できます。
log-rank-renamed = { $by }が、**{ $company }**のルールのランクを**{ $from }**から**{ $to }**に変更しました。
log-kept-roles-taken = { $by }が**{ $company }**での変更を確定しました。
refresh-lodestone = Lodestoneには{ $character }として掲載されています。
refresh-lodestone-company = Lodestoneには{ $character }として掲載されています。所属FCは{ $company }です。
refresh-lodestone-private = Lodestoneには{ $character }として掲載されています。プロフィールが非公開のため、所属FCやレベルは読み取れません。Lodestoneのプライバシー設定で公開にしてから、もう一度実行してください。
refresh-lodestone-hidden = { $character }のキャラクターページがLodestoneで非公開のため、所属FCやレベルを読み取れません。Lodestoneのプライバシー設定で公開にしてから、もう一度実行してください。
refresh-lodestone-not-found = { $character }はLodestoneで見つかりません。作成したばかりのキャラクターは、掲載まで1日ほどかかることがあります。
refresh-lodestone-no-answer = { $character }について、Lodestoneから応答がありません。ロールはそのままにして、確認を続けます。
status-lodestone = **Lodestone：** 最後の応答は{ $when }
status-lodestone-unasked = **Lodestone：** まだ応答なし
status-lodestone-off = このサーバーのルールやニックネームにはLodestoneの情報が必要ですが、現在このBotはLodestoneを読み込まない設定のため、最後に取得した情報を使っています。運用者が`lodestone.enabled = true`に設定する必要があります。
status-lodestone-kept = これが原因でロールが付いたり外れたりすることはありません。
status-lodestone-resumes = { $when }に再試行します。
status-lodestone-move = 運用者がBotを別のホストに移す必要があるかもしれません。
status-company = **{ $company }：** { $count }人（{ $when }に取得）
status-company-unread = 前回、**{ $company }**のメンバー一覧を読み込めませんでした。
status-company-unconfirmed = { $count ->
       *[other] **{ $company }**のメンバー一覧から消えたものの、プロフィールが非公開のためロールを残しているキャラクターが{ $count }人います：{ $members }。脱退済みであれば、ボタンでロールを外せます。
    }

## /setup

setup-state = **このサーバーの現在の設定**
setup-state-rules = - ルール{ $count }件：{ $rules }
setup-state-panel = - 「認証」ボタン：{ $channels }
setup-state-log = - ログ：{ $channel }
setup-ask-kind = **どんなプレイヤー向けのサーバーですか？** 用途に合ったロールを提案し、変更する前に内容をすべて表示します。今ある設定はそのまま残ります。
setup-ask-datacenter = **どのデータセンターですか？** 次の画面で、1つのワールドに絞り込むこともできます。
setup-ask-world = **{ $datacenter }全体ですか？それとも特定のワールドですか？**
setup-preview = **次の内容で設定します** 変更する場合はメニューから選び、よければ**適用**を押してください。
setup-roles = ロール
setup-channels = チャンネル
setup-make-role = - { $who }向けに、ロール**{ $name }**を作成する
setup-use-role = - { $who }向けに、既存のロール{ $role }を使う
setup-keep-role = - 引き続き{ $who }に{ $role }を付与する
setup-post-panel = - { $channel }に「認証」ボタンを設置（新しく参加した人も見られるチャンネルにしてください）
setup-keep-panel = - { $channel }の「認証」ボタンをそのまま使用
setup-no-panel = - 「認証」ボタンは設置しない（設置する場合はチャンネルを選んでください）
setup-start-log = - 認証や問題を{ $channel }に記録（メンバーのキャラクター名が載るため、スタッフ専用にしてください）
setup-keep-log = - 引き続き{ $channel }にログを記録
setup-no-log = - ログは記録しない（記録する場合はスタッフ用チャンネルを選んでください）
setup-access = - 認証が集中したときは、チャンネルを開放する「{ $who }」向けのロールを先に付与する
setup-no-guest = - { $role }は別の用途に使われているため、ゲストのルールは追加しません。`/roles guest`で別のロールを指定できます。
setup-other-language = -# 新しいロールとボタンの言語は{ $name }になります。変更するには、先に`/settings language`を実行してください。
changed-meanwhile = その間にサーバーのロールまたはルールが変わったため、何も保存していません。
setup-done = ✅ **サーバーの初期設定が完了しました**
setup-role = - { $role }：{ $who }
setup-gate-heading = チャンネルをメンバー専用にするには
setup-gate = 「チャンネルの編集 > 権限」で**プライベートチャンネル**をオンにして、閲覧を許可するロール（{ $roles }）だけを追加してください。カテゴリーに設定すると、同期しているチャンネルにも適用されます。
setup-try-heading = さっそく試してみましょう
setup-gate-panel = 新しく参加した人がボタンを見つけられるよう、{ $channel }は全員に公開しておいてください。
setup-gate-no-panel = 全員に公開するチャンネルを1つ残し、そこで`/panel`を実行して「認証」ボタンを設置してください。
setup-try = 自分のキャラクターを認証してみてください。`/status`で問題がないか調べられます。`/roles create`では、リージョン、データセンター、ワールド、ランク、クリアごとのロールをまとめて作成できます。
menu-verified-role = 認証済みメンバーに既存のロールを使う
menu-home-role = 既存のロールを使う（対象：{ $rule }）
menu-panel-channel = 「認証」ボタンを設置するチャンネルを選択
menu-log-channel = ログを記録するスタッフ用チャンネルを選択
form-company = あなたのフリーカンパニー
    .label = LodestoneのフリーカンパニーページのURL
    .example = https://jp.finalfantasyxiv.com/lodestone/freecompany/…
role-verified = 認証済み
role-guest = ゲスト

## /roles create

create-busy = このサーバーでは現在ロールを作成中です。30秒ほどしてから`/roles list`で確認し、足りないものがあればもう一度お試しください。
create-unknown-area = { $typed }というリージョンやデータセンターは見つかりません。
create-no-room = 新しいロールが{ $needed }個必要ですが、Discordの上限は{ $limit }個で、空きは{ $room }個です。ロールを{ $excess }個削除するか、`within:`で範囲を絞ってください。ロールは作成していません。
create-nothing = 作成するロールはありません。
create-heading = **ロールを{ $count }個作成し、{ $mapped }個をルールに割り当てます。**
create-new = 新規作成：{ $roles }
create-reused = 既存のロールを使用：{ $roles }
create-already-mapped = 割り当て済み：{ $count }個
create-skipped = ⚠️ スキップ：{ $why }
create-working = { $count ->
        [0] 少しお待ちください…
       *[other] ロールを{ $count }個作成しています…
    }
create-done = ロールを{ $count }個作成し、{ $mapped }個をルールに割り当てました。
create-next = 認証済みのメンバーには、これから付与します。`/setup`では「認証済み」ロールと「認証」ボタンを追加でき、チャンネルをメンバー専用にする方法も案内します。
create-interrupted = 残り{ $left }個のところで中断されました。少し待ってから、もう一度実行してください。
create-rate-limited = Discordのロール作成数の制限により、残り{ $left }個のところで止まりました。{ $when }にもう一度実行してください。
create-stopped = 残り{ $left }個のところで、Discordに作成を止められました。
create-fix-role-limit = サーバーのロール数が上限に達しています。いくつか削除してから、もう一度実行してください。
create-fix-2fa = このサーバーでは二要素認証が必須です。Botの所有者に有効にしてもらってから、もう一度実行してください。
create-fix-permission = Botに**ロールの管理**の権限があることを確認して、もう一度実行してください。
create-fix-wait = しばらく待ってから、もう一度実行してください。

## /panel and /settings

panel = **ファイナルファンタジーXIVのキャラクター認証**
    下の**認証**を押して自分のキャラクターであることを証明すると、このサーバーでロールが付与されます。このサーバーから見えるのは、あなたが選んだキャラクターだけです。
panel-posted = パネルを設置しました。
panel-posted-no-rules = パネルを設置しました。ロールを付与するルールはまだありません。`/setup`で最初のルールを作成できます。
cannot-post = { $channel }に投稿できません。そのチャンネルでBotに**チャンネルを見る**と**メッセージを送信**の権限を与えてから、もう一度お試しください。
cannot-post-in-thread = { $thread }に投稿できません。{ $parent }でBotに**チャンネルを見る**と**スレッドでメッセージを送信**の権限を与えてから、もう一度お試しください。スレッドがロックされている場合はロックを解除し、プライベートスレッドの場合はその中でBotをメンションしてください。
template-too-long = テンプレートは{ $limit }文字までです。
template-unbalanced = テンプレートに、対になっていない`{"{"}`または`{"}"}`があります。
template-unknown = { $typed }というプレースホルダーはありません。
template-no-placeholder = それでは全員が同じニックネームになってしまいます。
template-placeholders = { $placeholders }を使ってください。
cannot-rename = Botに**ニックネームの管理**の権限がないため、ニックネームを設定できません。「サーバー設定 > ロール」で、**{ $bot }**のこの権限をオンにしてください。
nickname-off = ニックネームの設定をオフにしました。
nickname-off-effect = Botが設定したニックネームは元に戻ります（現在Botより上位のメンバーを除く）。
setting-saved = 設定を保存しました。
nickname-on = 認証済みメンバーのニックネームは、**{ $sample }**のようになります。Discordの仕様上、オーナーやBotより上位のメンバーのニックネームは変更できません。
nickname-keeps-chosen = メンバーが自分で設定したニックネームは、今後も変更しません。`replace_chosen:True`で変えられます。
nickname-needs-company = ランクとFCの略称（タグ）が入るのは、ルールにあるFCのメンバーだけです。FCのルールは`/roles company`で追加できます。
count-main = ルールは各メンバーのメインだけで判定します。
count-all = ルールは、各メンバーがこのサーバーで表示している全キャラクターで判定します。
exempt-on = { $role }を持つメンバーには、そのロールが外れるまで新しいロールを付与しません。
exempt-off = 付与停止ロールの設定を解除しました。
bad-exempt-role = そのロールでは、ほぼ全員にロールが付与されなくなってしまいます。どのルールでも付与されない、ミュート用や隔離用のロールを選んでください。
access-on = { $role }を入室用ロールにしました。認証が集中したときは、対象者全員にこのロールを付与してから、ほかのロールを付与します。
access-off = 認証が集中したときは、認証済みロールを最初に付与します。
access-needs-rule = { $role }を付与するルールがありません。先に`/roles rule`でルールを追加するか、別のロールを選んでください。
log-on = { $channel }にログを記録します。メンバーのキャラクター名が載るため、スタッフ専用にしてください。
log-off = ログをオフにしました。
log-busy = 現在のログチャンネルに、まだ投稿していないログがあります。1分ほど待ってから、もう一度お試しください。
welcome = { $member }さん、ようこそ！
welcome-on = メンバーが認証して初めてアクセス権を得たときに、{ $channel }へ次のように投稿します。通知されるのは本人だけです。
welcome-placeholder = `{"{"}member{"}"}`はメンバーへのメンションになります。
welcome-needs-channel = `channel:`も指定してください。歓迎メッセージをオフにするには、両方とも省略します。
welcome-off = 歓迎メッセージは投稿しません。
welcome-is-told = キャラクターが紹介されることは、事前に本人へ伝えられます。
strict-preview = 厳格モードでは、ルールに割り当てたロールを、条件を満たさない全員から外します。モデレーターが付与したものも対象です。{ $count ->
        [0] 現時点でロールが外れるメンバーはいません。
       *[other] **現時点では、{ $count }人のメンバーからロールが外れます：**
    }
strict-preview-role = - { $role }：{ $count }人
strict-on = 厳格モードをオンにしました。
strict-on-effect = ルールに割り当てたロールを、条件を満たさない全員から外しています。
strict-off = 厳格モードをオフにしました。外すのは、Botが付与したロールと、メンバーがキャラクターで条件を満たしていたロールだけです。
cannot-see-bans = Botに**監査ログを表示**の権限がないと、BANを検知できません。「サーバー設定 > ロール」で、**{ $bot }**のこの権限をオンにしてください。
bans-on = BANすると、そのメンバーがここで認証していたキャラクターをブロックします。BANを解除すると、そのブロックも解除されます。
bans-off = メンバーがBANされても、キャラクターはブロックしません。
bans-without-history = このサーバーは履歴を保存していないため、BANの直前に非表示にされたり連携を解除されたりしたキャラクターはブロックできません。
history-on = 今後、このサーバーのログを{ $count }日間保存し、それより古いものは削除します。モデレーターは`/history`で閲覧できます。メンバーには、キャラクターを表示する前にお知らせします。
history-off = 履歴の保存をオフにし、保存済みの履歴をすべて削除しました。
setting-days = { $count }日間
reach-character = ブロックは、そのキャラクターだけに適用されます。
reach-member = ブロック中のキャラクターを表示している（または履歴上表示していた）メンバーは、ブロックした人より下位であれば、他のキャラクターでもロールを得られません。
reach-without-history = ただし、このサーバーは履歴を保存していないため、ブロック中のキャラクターを非表示にすれば回避できてしまいます。
reach-ask = ⚠️ ブロック中のキャラクターを表示したことがあるため、**最大{ $count }人がロールを失います**：{ $members }
setup-history = 履歴を保存すると、モデレーターがメンバーの経緯を調べられ、BANの直前に非表示にされたキャラクターもブロックできます。保存することはメンバーにお知らせします。
setup-bans-heading = BAN
setup-bans = BAN時にキャラクターをブロックしない場合、BANされたメンバーが新しいアカウントと同じキャラクターで戻れます。
fast-explanation = **高速モードは混雑時に2～3倍速くなりますが、小さなリスクがあります。**
    Discordの制限により、このサーバーで変更できるロールは1秒に約1個です。そのせいで順番待ちが発生すると、高速モードでは、メンバーの全ロールを1回のリクエストでまとめて設定する方法も併用します。この方法はDiscordの制限が別枠です。
    このリクエストは、メンバーのロール一覧を丸ごと置き換えます。そのため、ほぼ同じ瞬間にモデレーターや他のBotがそのメンバーのロールを変更すると（ミュートなど）、その変更を上書きしてしまいます。その場合は通常10秒以内に復元し、ログに記録します。ただし、Discordからその変更の通知が届かなかった場合は復元されません。
    参加して1分以内のメンバーには、この方法は使いません。
fast-on = 高速モードをオンにしました。`/settings speed mode:safe`でオフにできます。
fast-off = 安全モードをオンにしました。ロールを1個ずつ変更するため、他の人の変更を上書きすることはありません。
language-chosen = ログ、監査ログ、パネル、新しく作るロールには**{ $name }**を使います。既存のロール名と、パネルに独自に設定した文言は変わりません。各メンバーへの返信は、本人のDiscordの言語設定に従います。
language-followed = ログ、監査ログ、パネル、新しく作るロールは、Discordでのこのサーバーの言語設定に従います（現在は**{ $name }**）。各メンバーへの返信は、本人のDiscordの言語設定に従います。
settings-heading = **設定**
setting-on = オン
setting-off = オフ
setting-main-only = メインのみ
setting-all-characters = すべてのキャラクター
setting-fast = 高速
setting-safe = 安全
setting-verified-role = 認証済みロール
setting-server-language = Discordでのサーバーの言語

## /status

status-well = ✅ **このサーバーに問題はありません**
status-only-past = **権限とルールに問題はありませんが、以下の報告を確認してください。**
status-problems = **問題が{ $count }件見つかりました**
status-past = **過去7日間の報告**
status-waiting = 設定に問題はありませんが、{ $count }人がロールの判定待ちです
status-undecided = - { $members }：{ $cause }
status-server = このサーバー
status-sources = 情報の取得元
status-panel-deleted = 「認証」ボタンが削除されたため、新しいメンバーが認証方法を見つけられないおそれがあります。`/panel`で設置し直せます。
status-no-rules = ロールを付与するルールはまだありません。`/setup`で最初のルールを作成できます。
flaw-covered = { $role }はルール「{ $wider }」を満たす全員に付与されるため、「{ $narrower }」を並べても誰も除外されません。
flaw-circle = { $roles }は互いに譲り合っているため、すべてのルールを満たす人にはどれも付与されません。
flaw-unless-without-rule = { $role }は{ $other }に譲る設定です。そのロールにルールがない間、このルールは付与も解除も行いません。ルールを追加するか、`/roles rule replace:`でこのルールを選び、`unless:`を解除または変更してください。
flaw-access-without-rule = { $role }はアクセスロールですが、ルールがないと誰も取得できません。ルールを追加するか、`/settings access`で別のロールを指定してください。
flaw-access-for-unverified = { $role }は**未認証**のメンバーに付与されるため、アクセスロールにすると意図しない相手にサーバーが開放されます。
flaw-for-both = { $role }は認証済みと未認証の両方に付与されるため、誰も制限できません。`/roles remove`でどちらかのルールを削除してください。
flaw-level-too-high = { $role }のルールはレベル{ $level }を条件としていますが、Botが把握している最高レベルは{ $highest }です。
status-exempt-deleted = 付与停止ロールが削除されました。`/settings exempt`で別のロールを選んでください。
status-no-region = { $worlds }のリージョンが不明なため、リージョンのルールによるロールの付与や解除は行われません。当面は`/roles datacenter`を使い、このBotの運用者に更新を依頼してください。
status-timed-out = Botがタイムアウト中のため、Discordに変更を拒否されることがあります。{ $when }に解除され、自動で再開します。すぐに再開するには、メンバー一覧で**{ $bot }**のタイムアウトを解除してください。
status-no-intent = メンバー一覧や新規参加の情報を取得できません。再参加したメンバーは`/refresh`を実行する必要があり、未認証用のロール、厳格モード、プレビューは機能しません。{ turn-intent-on }
status-no-audit-log = **監査ログを表示**の権限がないため、認識できるのはミュートだけで、スタッフが手動で外したロールは戻してしまいます。サーバー設定 > ロールで**{ $bot }**に対してオンにしてください。
status-retrying = { $count }人のメンバーへの変更が、Discord側で失敗しています。自動で再試行を続けます。
status-paused = { $provider }から待機を求められたため、再確認と`/refresh`は{ $when }に再開します。これが原因でロールが外れることはありません。このBotの運用者は、`aetherpass resume`で待機を終了できます。
status-hold = { $provider }から異常な数の認証取り消しが報告されたため、処理を保留しています。ロールが外れることはありません。この状態が続く場合は、このBotの運用者に`aetherpass revocations list`を実行してもらってください。
status-hold-expires = { $provider }から異常な数の認証取り消しが報告されたため、処理を保留しています。今のところロールは外れません。この状態が続くと、該当するメンバーに警告したうえで連携を解除します。このBotの運用者に`aetherpass revocations list`を実行してもらってください。
status-failed = 前回の{ $provider }での再確認に失敗しました：{ $cause }。これが原因でロールが外れることはありません。この状態が続く場合は、このBotの運用者に`aetherpass check`を実行してもらってください。
status-rejected-app = { $provider }がこのBotを拒否しているため、そこでは認証できません。Botの運営者に連絡してください。
status-public-url = BotのWebアドレスが応答しないため、`/verify`のリンクを開けない可能性があります。Botの運営者に連絡してください。
status-rules = **ルール：** { $count }件
status-withheld = { $count ->
       *[other] **スタッフによるロールの保留:** { $count }人（{ $members }）
    }
status-members = { $count ->
        [0] **認証済みメンバー：** 0人
       *[other] **認証済みメンバー：** { $count }人（{ $datacenters }）
    }
status-new-places = **ワールド一覧にない名前：** { $names }。ルールには指定できますが、候補の表示やロールの一括作成の対象にはなりません。
status-backlog = **処理待ち：** { $count }人（最も古いものは{ $when }から待機中）。処理には{ $time }かかります。
status-backlog-growing = **処理待ち：** { $count }人（最も古いものは{ $when }から待機中）。処理には{ $time }かかります。メンバー一覧はまだ読み込み中です。
status-backlog-reading = **処理待ち：** メンバー一覧を読み込み中
status-backlog-none = **処理待ち：** なし
status-provider = **{ $provider }：** キャラクターの最終確認は{ $when }
status-provider-unasked = **{ $provider }：** 再確認は未実施

## Pages that end a visit. Each has a title, what happened, and what to do next.

page-new-link = すでに認証済みであれば、操作は不要です。連携の状況はDiscordの /characters で確認できます。まだの場合は、/verify を実行して新しいリンクを取得してください。
page-same-link = Discordでもう一度ボタンを押すか、/verify で新しいリンクを取得してください。
page-home = キャラクターに応じたロールを
    .what = Aetherpassは、あなたが認証したファイナルファンタジーXIVのキャラクターに応じて、Discordのロールを付与します。
    .next = このBotを導入しているサーバーで /verify を実行してください。
page-too-large = リクエストが大きすぎます
    .what = リクエストが16KBを超えていたため、読み込みませんでした。何も変更されていません。
    .next = 前のページに戻って、もう一度お試しください。
page-head-too-large = リクエストが大きすぎます
    .what = URLとヘッダーの合計が32KBを超えています。何も変更されていません。
    .next = Discordからもう一度リンクを開いてください。何度も起きる場合は、ブラウザのプライベートウィンドウで開いてください。
page-too-slow = 時間がかかりすぎました
    .what = リクエストの受信に10秒以上かかりました。何も変更されていません。
    .next = 前のページに戻って、もう一度お試しください。
page-try-again = 問題が発生しました
    .what = Bot側の問題で、あなたの操作が原因ではありません。
    .next = 少し待ってから、このページを再読み込みしてください。
page-unknown = このリンクは無効です
    .what = リンクが古いか、コピーしたときに一部が欠けた可能性があります。
    .next = { page-new-link }
page-expired = このリンクは期限切れです
    .what = リンクの有効期間は15分です。
    .next = { page-new-link }
page-used = このリンクは使用済みです
    .what = リンクは1回だけ使えます。自分で使った場合は、Discordでロールを確認してください。
    .next = 別のキャラクターを認証するには /verify を、自分のキャラクターを見るには /characters を実行してください。
page-cancelled = 連携は行われていません
    .what = この認証はキャンセルされました。キャラクターとロールに変更はありません。
    .next = このページは閉じてかまいません。やり直すには、Discordで /verify を実行してください。
page-closed = このページの表示期間は終了しました
    .what = このページは15分間だけ表示されます。ここで確定した内容は、引き続き有効です。
    .next = { page-new-link }
page-stale-login = このログインは完了できません
    .what = 使用済みか期限切れ、またはここから開始されたものではないログインです。
    .next = すでに確定済みであれば、操作は不要です。まだの場合は、Discordでもう一度ボタンを押すか、/verify で新しいリンクを取得してください。
page-refused = アクセスが許可されませんでした
    .what = { $provider }からは何も共有されておらず、連携も行われていません。
    .next = やり直す場合は、{ page-same-link }
page-no-refresh-token = 継続的なアクセスの許可が必要です
    .what = 連携は行われていません。「{ $scope }」の権限がないと{ $provider }に再確認できず、ホームワールドの変更やアクセス許可の取り消しを検知できません。
    .next = { page-same-link }権限のチェックは、すべて付けたままにしてください。
page-no-character-scope = キャラクターが共有されませんでした
    .what = { $provider }でキャラクターの読み取りが許可されなかったため、連携は行われていません。
    .next = { page-same-link }キャラクターを選び、権限のチェックはすべて付けたままにしてください。
page-misconfigured = このBotの設定に問題があります
    .what = Botの登録情報が{ $provider }に拒否されました。あなたの操作が原因ではありません。
    .next = Botの運用者に伝えてください。運用者は「aetherpass check」コマンドで対処方法を確認できます。
page-provider-down = { $provider }から応答がありません
    .what = 連携は行われていません。今持っているロールに影響はありません。
    .next = 数分待ってから、{ page-same-link }
page-no-character = 認証済みのキャラクターがいません
    .what = { $provider }のあなたのアカウントには、認証済みのキャラクターが見つかりません。
    .what-named = { $character }は、{ $provider }のあなたのアカウントで認証されていません。
    .what-picker = { $provider }から認証済みのキャラクターが共有されませんでした。同サイトの許可画面では、最初はキャラクターが選択されておらず、選ばないと何も共有されません。
    .next = まず{ $provider }でキャラクターを追加して認証してください。その後、{ page-same-link }
    .next-picker = { page-same-link }許可する前に、キャラクターを選んでください。選べるキャラクターがいない場合は、まず{ $provider }でキャラクターを追加して認証してください。
    .link = { $provider }を開く

## The confirm page, and the page after it

page-footer = 保存される情報と公開範囲
page-confirm = 確定
page-cancel = キャンセル
page-confirm-heading = { $count ->
       *[other] 次のキャラクターを連携しますか？
    }
page-nothing-to-link = 連携できるキャラクターがいません
page-account = Discordアカウント
page-server = サーバー
page-not-your-account = 自分のアカウントでない場合、これは他の人のリンクです。キャンセルして、自分で /verify を実行してください。
page-not-returned = 指定したのは{ $character }ですが、{ $provider }では別のキャラクターが選ばれました。
page-not-offered = 一覧にないキャラクターが指定されたため、何も変更されていません。この一覧から選んでください。
page-cannot-be-linked = チェックを付けたキャラクターに連携できないものがあるため、何も変更されていません。理由は名前の下に表示されています。
page-none-ticked = 1人以上のキャラクターにチェックを付けるか、キャンセルしてください。
page-main-not-ticked = メインにできるのは、チェックを付けたキャラクターだけです。チェックを付けるか、別のキャラクターをメインに選んでください。
page-main = メイン
page-keep-main = このサーバーでのメインを変更しない
page-moves = 別のDiscordアカウントと連携されています。確定すると連携があなたのアカウントに移り、元のアカウントからはこのキャラクターのロールが外れます。
page-outranked = 別のDiscordアカウントが{ $theirs }であなたより後に認証しているため、連携できません。先に{ $ours }で認証し直してください。
page-outranked-by-code = 別のDiscordアカウントが、Lodestoneの自己紹介に貼ったコードであなたより後に認証しているため、連携できません。先に{ $ours }で認証し直してください。
page-hidden = 現在、このサーバーでは非表示です。チェックを付けた場合にのみ、ここに表示されます。
page-who-sees = チェックを付けたキャラクターは、このサーバーにだけ表示されます。チェックを付けなかったキャラクターはここでは非表示になり、以前に連携していなければ保存もされません。
page-earlier = 再び表示するサーバー
    .text = 連携が切れるまで、これらのキャラクターを表示していたサーバーです。表示したくないサーバーはチェックを外してください。
    .restored = 再び表示されたサーバー
page-who-sees-too = チェックしたキャラクターがこのサーバーに表示されます。チェックしないキャラクターは非表示になり、連携済みでなければ保存されません。
page-member-blocked = 連携は完了しましたが、<bdi>{ $server }</bdi>ではあなたのアカウントにブロックが適用されているため、どのキャラクターにもロールは付与されません。
page-verified = 認証が完了しました
    .title = 認証完了
    .reloads = このページは自動で更新されます。閉じてもロールは付与されます。
    .slow = まだ結果を確認できないため、自動更新を停止しました。このページを閉じてもロールは付与されます。Discordで確認してください。
    .not-main = <strong><bdi>{ $server }</bdi></strong>では、メインのキャラクターだけがロールの対象です。メインを変更するには、そのサーバーで /characters を実行してください。
    .bot-removed = Botが<strong><bdi>{ $server }</bdi></strong>から削除されているため、ロールを付与できません。サーバーのスタッフに問い合わせてください。
    .no-rule-fits = <strong><bdi>{ $server }</bdi></strong>には、そのキャラクターが対象になるロールがありません。付与されるはずの場合は、サーバーのスタッフに問い合わせてください。このページは閉じてかまいません。
    .no-rules = <strong><bdi>{ $server }</bdi></strong>は初期設定がまだのため、今はロールが付与されません。管理者が /setup を実行すると、該当するロールが自動で付与されます。このページは閉じてかまいません。
    .not-in-server = <strong><bdi>{ $server }</bdi></strong>を退出しているため、今はロールが付与されません。再参加したときに、認証し直す必要はありません。このページは閉じてかまいません。
    .from-dm = キャラクターを表示している各サーバーで、ロールが順次付与されます。ほかのサーバーでは /verify を実行してください。このページは閉じてかまいません。
    .locked-out = あなたのキャラクターは、<strong><bdi>{ $server }</bdi></strong>の利用条件をまだ満たしていません。ロール<strong><bdi>{ $role }</bdi></strong>の条件は「{ $asked }」です。条件に合う別のキャラクターがいれば、サーバーで /verify を実行して追加してください。
page-blocked = このサーバーではブロックされています
    .title = ブロック中
    .character = このキャラクターはあなたと連携されていますが、<bdi>{ $server }</bdi>でブロックされているため、そのサーバーではロールが付与されません。
    .next = 間違いだと思われる場合は、サーバーのモデレーターに問い合わせてください。このページは閉じてかまいません。
page-back = サーバーに戻る
page-role = <bdi>{ $server }</bdi>でのロール
    .held = 付与済み
    .coming = 付与待ち
    .unseen = Discordに確認中
    .reading = Lodestoneを確認中
    .private = Lodestoneのプロフィールが非公開のため、対象かどうか判定できません。公開にしてから、Discordで /refresh を実行してください。
    .alert = フリーカンパニーに関するアラートに、サーバーの管理者が対応するのを待っています。
    .undecided = 対象かどうか、まだ判定できません。対象であれば自動で付与されます。
    .screening = Discordでサーバールールに同意すると付与されます。
    .exempt = 現在、このサーバーではあなたに新しいロールが付与されません。サーバーのスタッフに問い合わせてください。
    .contested = 他のBotかモデレーターに何度も外されるため、いったん付与を止めています。サーバーのスタッフに問い合わせてください。
    .refused = 付与をDiscordに拒否されました。1時間ごとに再試行します。付与されない場合は、管理者に伝えてください。
    .above-bot = Botのロールより上位にあるため、付与できません。管理者にBotのロールを上へ移動してもらうと、自動で付与されます。
    .no-permission = Botに「ロールの管理」の権限がないため、付与できません。管理者にこの権限をオンにしてもらうと、自動で付与されます。
    .unfit = 現在の設定では付与できません。管理者に /status を実行して、対処方法を確認してもらってください。
    .private-clears = アチーブメントが非公開のため、クリアを確認できません。Lodestoneで公開にするかクリアの称号を付けてから、Discordで/refreshを実行してください。
    .withheld = サーバーのスタッフが付与を保留しています。スタッフにお問い合わせください。
    .just-removed = たった今外されました。スタッフの意図でなければ、数秒後に戻ります。

## The privacy page

page-privacy = プライバシー
page-privacy-stored = 保存される情報
    .text = あなたのDiscord IDと、連携した各キャラクターの名前、ワールド、データセンター、画像のURL、Lodestone IDを保存します。このほか、キャラクターを表示しているサーバー、そこでBotが付けたロールとニックネーム、最後にBotを使ったときの言語（ダイレクトメッセージ用）も保存します。各サーバーのログと一覧のため、そのサーバーで最後に確認したDiscordのユーザー名も保存します。モデレーターの場合は、どのブロックを行ったかも保存します。各サーバーで選択・公開したカードと、辞退したロールも保存します。
    .provider = 認証サイトで認証した場合は、各キャラクターの識別キーと、暗号化したトークンも保存します。トークンは、キャラクターが今もあなたのものかどうかと、現在の名前・ワールドを認証サイトに問い合わせる目的にのみ使います。また、確認ページに対象のアカウントを表示するため、<code>/verify</code>の実行から約1時間半、Discordのユーザー名を保存します。BotのページはCookieを使用せず、スクリプトも実行しません。キャラクターの画像はLodestoneから読み込まれます。
    .never = Botがあなたのパスワード、メールアドレス、メッセージを見ることはありません。
    .roles = サーバーのスタッフがあなたのロールを外した場合は、Botが付け直さないようにその事実を保存します。その判断のためにロールの変更を10分間記録し、監査ログを読めないサーバーではあなたのロールの一覧を保存します。
page-privacy-lodestone = Lodestoneから読み取る情報
    .profiles = サーバーで表示しているキャラクターについては、公開プロフィールを読み取り、名前、ワールド、画像のURL、フリーカンパニー、ジョブのレベルを保存します。この情報は、そのキャラクターとの連携がすべてなくなると削除されます。称号とバトルのアチーブメントも同様です。アチーブメントは、サーバーにクリアのロールがある場合にのみ読み取ります。非公開に戻しても保存されたままですが、サーバーに伝わるのは、そのルールが条件とするものだけです。
    .lists = サーバーのルールに指定されたフリーカンパニーについては、公開されているメンバー一覧を読み取り、このBotの利用の有無にかかわらず、全員のLodestone ID、名前、ワールド、ランクを保存します。サーバーのモデレーターは、この一覧を閲覧できます。各キャラクターの情報はフリーカンパニーを脱退すると削除され、一覧そのものは、そのフリーカンパニーを指定するルールがすべてなくなると削除されます。
    .codes = プロフィールコードでの認証では自己紹介を読み取りますが、その内容は一切保存しません。コードはハッシュ化して30分間保存します。また、サーバーのスタッフが、キャラクターをあなたのものとして代理認証することもできます。代理認証はそのサーバーでのみ有効で、そこで<code>/unlink</code>を実行すると解除できます。
page-privacy-dms = ダイレクトメッセージ
    .text = あなた自身のキャラクターやロールについて、Botがダイレクトメッセージを送ることがあります。送るのは、連携が解除されたとき、まもなく解除されるとき、スタッフが保証を追加・取り消ししたとき、ロールを外せなかったときだけです。ダイレクトメッセージを受け取らない設定の場合は、Botの次の返信で同じ内容をお知らせします。
page-privacy-who = 公開範囲
    .text = サーバーから見えるのは、あなたがそのサーバーで表示しているキャラクターだけです。他にキャラクターがいるかどうかや、他のどのサーバーで認証しているかはわかりません。このBotの運用者は、Botのデータベースを閲覧できます。他のメンバーにカードが見えるのは、そのサーバーで投稿または公開した場合だけです。サーバーは、モデレーターに見える情報を他のアプリに読み取らせることができます。その場合は、キャラクターを表示する前にお知らせします。
page-privacy-history = サーバーに残る情報
    .text = サーバーは最長365日間、履歴を保存できます。保存の有無と期間は、そのサーバーでキャラクターを表示する前にお知らせします（期間は後から変更されることがあります）。履歴に残るのは、その時点でサーバーから見えていた情報だけです（キャラクターの表示・非表示・連携の終了、名前やワールドの変更、そのサーバーのFCでの異動、代理認証、ブロック）。キャラクターを非表示にした後やサーバーを退出した後も、モデレーターは履歴を閲覧できます。表示したことのないキャラクター、他のサーバー、退出していた期間の情報は含まれません。後から履歴の保存を始めたサーバーについては、Botの次の返信でお知らせし、それまでに退出した場合は記録を残しません。
    .blocks = ブロックには、そのサーバーが把握していたキャラクター名とあなたのDiscord IDが残ります。これらはすべて<code>/privacy export</code>に含まれ、<code>/privacy delete</code>を実行すると、名前とIDは履歴とブロックの両方からすぐに削除されます。
page-privacy-how-long = 保存期間
    .text = キャラクターの連携を解除するか、認証サイトでアクセス許可を取り消すまで保存します。連携が解除された理由を知らせるメッセージは、あなたが見るまで（最長30日間）保存し、解除されたという記録は次回の定期確認まで残ります。完了しなかった認証の情報は、約1時間半以内に削除されます。
    .servers = 連携が切れたり失効したりした場合、再認証で元に戻せるよう、そのキャラクターを表示していたサーバーを30日間記録します。<code>/unlink</code>で削除できます。サーバーで歓迎済みであることは、データを削除するまで記録されます。
page-privacy-can-do = あなたができること
    .characters = <code>/characters</code>で、サーバーごとにキャラクターの表示・非表示を切り替えられます。
    .unlink = <code>/unlink</code>で、キャラクターの連携をすべてのサーバーで解除できます。
    .export = <code>/privacy export</code>で、あなたについて保存されているすべての情報を受け取れます。
    .delete = <code>/privacy delete</code>で、ロールを外し、すべての情報を削除できます。サーバーによるLodestone IDのブロックは、スタッフが記入した理由とともに残りますが、あなたのDiscord IDは残りません。
page-privacy-consent = アクセス許可の取り消し
    .text = キャラクターの連携を解除するかデータを削除すると、Botが持つそのトークンも削除されます。代わりに、認証サイトでアクセス許可を取り消すこともできます。その場合は、Botが取り消しを確認できた時点（次回の確認時、またはその10分後）でロールが外れます。多くの人が一斉に取り消したように見える場合は、さらに時間がかかります。
    .on-site = { $provider }では、<a href="{ $url }">同サイト</a>のアカウントページから取り消せます。
    .unlisted = { $provider }では、<a href="{ $url }">{ $url }</a>から取り消せます。このページへのリンクは同サイト内になく、このBotが表示されるのは、Botがトークンを更新してから2時間だけです。先に<code>/refresh</code>を実行し、その後すぐにページを開いてください。
    .or-unlink = または、キャラクターの連携を解除すれば、Botが代わりに同サイトのトークンを無効にします。
page-privacy-log = Botがサーバーのログチャンネルに投稿済みのメッセージは、そのサーバーのものとして残ります。

## Each command's description, and as attributes those of its options. Discord allows 100 characters.

command-block = このサーバーで、キャラクターをロールの対象外にします
command-block-add = どのアカウントで認証されているかに関係なく、キャラクターをブロックします
    .character = Lodestone IDかURL、またはこのサーバーで認証済みのキャラクター名
    .member = このメンバーがこのサーバーで使っている、または履歴上使っていた全キャラクターをブロック
    .reason = 理由（ログとブロック一覧に表示されます）
command-block-list = このサーバーでブロック中のキャラクターを、ブロックした人や理由とともに一覧表示します
command-block-remove = キャラクターのブロックを解除し、再びロールの対象にします
    .character = ブロック中のキャラクター
    .member = このサーバーが把握している、このメンバーの全キャラクターのブロックを解除
command-characters = 自分のキャラクターを確認し、メインの選択や、このサーバーでの表示・非表示の切り替えをします
command-help = このBotでできることを1画面で紹介します
command-history = メンバー、キャラクター、またはサーバー全体の履歴を表示します
    .member = メンバー（退出済みの場合はそのID）
    .character = Lodestone IDかURL、またはこのサーバーで使われたことのある名前
command-panel = いつでも使える「認証」ボタン付きのメッセージ（パネル）を、このチャンネルに設置します
    .text = パネルに表示する独自の文章（改行は \n と入力）
command-privacy = このBotがあなたについて保存しているデータを、エクスポートまたは削除します
command-privacy-delete = すべてのサーバーでロールを外し、あなたについて保存されているデータをすべて削除します
command-privacy-export = あなたについて保存されているすべてのデータを、JSONファイルで受け取ります
command-refresh = 自分のキャラクターを今すぐ再確認します（ホームワールドの変更後など）
command-roster = このサーバーで誰がどのキャラクターと連携しているかを、認証方法とともに一覧表示します
    .company = このフリーカンパニーの未認証の人も表示（showを指定すると、そのFCのキャラクターのみ）
    .show = 表示する範囲（未認証のメンバーなど）
command-stats = 認証済みの人数、プレイしている場所、その推移を表示します
command-settings-export = ルールと設定を、編集できるファイルとしてダウンロードします
command-settings-import = ファイルのルールと設定を、プレビュー後に取り込みます
    .file = エクスポートした設定ファイル
    .replace = ファイルにないルールと任意ロールの設定も削除する
command-api = 他のアプリがこのサーバーの認証情報を読み取るためのキー
command-api-create = キーを作成します（表示は1回だけ）
    .name = 用途がわかる名前
command-api-list = キーと、その最終使用日時を一覧表示します
command-api-revoke = キーをすぐに無効にします
    .name = 対象のキー
command-vouch = 自分で認証できないメンバーを代理認証します（このサーバーでのみ有効）
command-vouch-add = キャラクターをメンバー本人のものとして代理認証します
    .member = 対象のメンバー
    .character = LodestoneのURLかID、または名前とワールド
command-vouch-import = 他のBotや表計算ソフトのリストから、プレビュー後にまとめて代理認証します
    .file = 各行にDiscord IDとキャラクターを記載したCSVファイル
command-vouch-remove = 代理認証を取り消します
    .member = 対象のメンバー
    .character = 取り消すキャラクター（複数いる場合）
command-roles = どのキャラクターにどのロールを付与するかを設定します
command-roles-create = リージョン、データセンター、ワールド、ランク、クリアごとのロールを、プレビュー後に作成して割り当てます
    .kind = 作成するロールの種類
    .within = このリージョンまたはデータセンター内に限定
    .company = ランクの場合：フリーカンパニー、またはそのLodestoneのURLかID
command-roles-company = フリーカンパニー（またはその特定のランク）のキャラクターがいるメンバーにロールを付与します
    .company = 候補から選ぶか、LodestoneのURLかIDを貼り付け
    .role = 付与するロール
    .rank = このランクに限定
command-roles-guest = ルールにあるどのフリーカンパニーにも所属していない認証済みメンバーにロールを付与します
    .role = 付与するロール
command-roles-rule = 複数の条件を1人ですべて満たすキャラクターがいるメンバーにロールを付与します
    .role = 付与するロール
    .region = キャラクターのリージョン
    .datacenter = キャラクターのデータセンター
    .world = キャラクターのホームワールド
    .company = 所属フリーカンパニー（候補から選ぶか、LodestoneのURLかIDを貼り付け）
    .rank = そのフリーカンパニーでのランク
    .job = 習得しているジョブ（レベルも指定すると、そのレベル以上）
    .level = 必要なジョブのレベル（ジョブを指定しない場合は、いずれかの戦闘ジョブ）
    .outside = ルールを反転し、条件を満たすキャラクターがいない認証済みメンバーを対象にする
    .clear = クリア済みのコンテンツ（複数はカンマ区切り）
    .ultimates = クリア済みの絶の最低数
    .unless = このロールの条件を満たしている間は対象外にする
    .replace = 変更するルール。省略したオプションは元の値のままです
command-roles-datacenter = 指定したデータセンターのキャラクターがいるメンバーにロールを付与します
    .name = データセンター
    .role = 付与するロール
command-roles-explain = ルールに割り当てた各ロールが、メンバーに付いている理由・付いていない理由を表示します
    .member = 対象のメンバー
    .role = このロールだけを調べる
command-roles-list = このサーバーのルールを一覧表示します
    .role = このロールのルールだけを表示
command-roles-preview = 同期すると何が変わるかを表示します（実際には変更しません）
command-roles-region = 指定したリージョンのキャラクターがいるメンバーにロールを付与します
    .name = リージョン
    .role = 付与するロール
command-roles-remove = ルールを1件ずつ、または種類ごとにまとめて削除し、そのルールで付与したロールを外します
    .rule = 削除するルール（1件）
    .kind = または、この種類のルールをプレビュー後にすべて削除
    .within = このリージョンまたはデータセンター内に限定
    .company = ランクの場合：フリーカンパニー
command-roles-sync = 全メンバーのロールを、今すぐルールに合わせて同期します
command-roles-unverified = このサーバーでキャラクターを認証していないメンバー全員にロールを付与します
    .role = 付与するロール
command-roles-verified = 認証済みキャラクターがいるメンバー全員にロールを付与します
    .role = 付与するロール
command-roles-world = 指定したワールドのキャラクターがいるメンバーにロールを付与します
    .name = ホームワールド
    .role = 付与するロール
command-roles-clear = 指定したコンテンツをクリアしたキャラクターがいるメンバーにロールを付与します
    .name = UCoBやBA x10など、またはアチーブメントの名前、ID、URL
    .role = 付与するロール
command-settings = このサーバーでのBotの設定を変更します
command-settings-access = 入室用ロールを指定し、混雑時に最初に付与します（省略すると認証済みロール）
    .role = チャンネルの閲覧に必要なロール
command-settings-bans = メンバーがBANされたときに、このサーバーで認証していたキャラクターをブロックするかを設定します
    .block = BANされたメンバーのキャラクターをブロックする
command-settings-blocks = ブロックをキャラクターだけに適用するか、表示したメンバーにも適用するかを選びます
    .reach = ブロックの適用範囲
command-settings-history = モデレーターが調べられるようにログを保存します。日数を減らすと、超えた分はすぐに削除されます
    .days = 保存する日数（0でオフ）
command-settings-characters = メンバーのどのキャラクターでルールを判定するかを設定します
    .count = ロールの対象にするキャラクター
command-settings-exempt = 付与停止ロール（ミュート用や隔離用）を指定し、持っている人への新たな付与を止めます（省略すると解除）
    .role = ミュート用や隔離用のロール
command-settings-language = パネル、ログ、新しいロールの言語を設定します（省略するとサーバーの言語に従います）
    .language = 言語
command-settings-log = 認証、問題、スタッフによる変更をチャンネルに記録します（省略すると停止）
    .channel = スタッフだけが閲覧できるチャンネル
command-settings-welcome = 初めて認証したメンバーを歓迎します。チャンネルを省略するとオフになります
    .channel = 投稿先のチャンネル
    .text = 独自の文面。{"{"}member{"}"}とニックネーム用のプレースホルダーが使えます
command-settings-nickname = メンバーのニックネームをメインのキャラクターに合わせます（テンプレートを省略すると停止）
    .template = {"{"}name{"}"}、{"{"}first{"}"}、{"{"}last{"}"}、{"{"}world{"}"}、{"{"}datacenter{"}"}、{"{"}region{"}"}、{"{"}rank{"}"}、{"{"}tag{"}"}のいずれかを含むテキスト
    .replace_chosen = Falseにすると、メンバーが自分で設定したニックネームを残します
command-settings-show = このサーバーの設定を表示します
command-settings-speed = ロールの変更方法を、最も安全な方法と、混雑時に速い方法から選びます
    .mode = 「高速」を選ぶと、リスクの説明と確認が先に表示されます
command-settings-strict = ルールに割り当てたロールを、誰が付与したかに関係なく、条件を満たさない全員から外します（厳格モード）
    .enabled = オンにする前に、外れるロールと対象者を表示して確認します
command-setup = ロール、「認証」ボタン、ログなど、このサーバーの初期設定を順に進めます
command-status = このサーバーの設定を点検し、問題の解決方法を表示します
command-unlink = 自分のキャラクターとこのBotの連携を解除し、すべてのサーバーでそのロールを外します
    .character = 連携を解除するキャラクター
command-verify = ファイナルファンタジーXIVの自分のキャラクターを認証して、ロールを受け取ります
    .character = 1人だけ指定：Lodestone ID、LodestoneのURL、または First Last @ World
    .all = 自分の全キャラクターを対象にする（連携するキャラクターは後で選べます）
command-whois = メンバーのキャラクターや、キャラクターの持ち主を調べます
    .member = 対象のメンバー
    .character = Lodestone ID、LodestoneのURL、または First Last @ World
command-profile = 自分のキャラクターのカードや、他のメンバーが公開したカードを表示します
    .member = 他のメンバー
    .character = 表示する自分のキャラクター
    .post = 自分のカードをこのチャンネルに投稿する
command-myroles = 任意のロールのうち、付けるものを選びます
command-roles-optional = メンバーが /myroles でロールを辞退できるようにします
    .role = ルールで付与されるロール
    .enabled = Falseにすると、再び対象者全員に付与します
    .default = オフにすると、条件を満たすメンバーが自分で選んだときだけ付与します
command-settings-profiles = 本人が公開したカードを、他のメンバーが見られるようにするかを設定します
    .enabled = 公開されたカードを見られるようにする

## The choices that options offer

choice-north-america = { region-na }
choice-europe = { region-eu }
choice-japan = { region-jp }
choice-oceania = { region-oc }
choice-regions = リージョン
choice-datacenters = データセンター
choice-worlds = ワールド
choice-ranks = フリーカンパニーのランク
choice-ultimates = 絶（コンテンツごと）
choice-savage-tiers = 零式（シリーズごと）
choice-ultimate-counts = 絶のクリア数
choice-verified = 認証済みのキャラクター
choice-unverified = 未認証のメンバー
choice-vouched = 代理認証
choice-blocked = ブロック中
choice-unclaimed = 未認証のFCキャラクター
choice-all = 表示しているすべてのキャラクター
choice-main = メインのみ
choice-safe = 安全
choice-on = オン
choice-off = オフ
choice-fast = 高速
choice-character = キャラクター
choice-member = メンバー
