# Each alert is silent at one time and fires at another: promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'aetherpass_revocation_hold{provider="xivauth"}', values: 0x9 1x200 }
    alert_rule_test:
      - { alertname: AetherpassRevocationHold, eval_time: 9m }
      - alertname: AetherpassRevocationHold
        eval_time: 11m
        exp_alerts:
          - exp_labels: {provider: xivauth}
            exp_annotations:
              summary: >-
                Too many members of xivauth look revoked at once. See "A hold" in docs/operations.md.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_rechecks_paused{provider="xivauth"}', values: 1x200 }
    alert_rule_test:
      - { alertname: AetherpassRechecksPaused, eval_time: 14m }
      - alertname: AetherpassRechecksPaused
        eval_time: 16m
        exp_alerts:
          - exp_labels: {provider: xivauth}
            exp_annotations:
              summary: >-
                xivauth has asked the bot to wait. See "A pause" in docs/operations.md.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_verdicts_total{provider="xivauth",verdict="operator_fault"}', values: _x10 1x30 2x30 }
    alert_rule_test:
      - { alertname: AetherpassProviderRejectsApp, eval_time: 35m }
      - alertname: AetherpassProviderRejectsApp
        eval_time: 11m
        exp_alerts:
          - exp_labels: {provider: xivauth, verdict: operator_fault}
            exp_annotations:
              summary: >-
                xivauth rejects your app. Run `aetherpass check`.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_database_up', values: 0x200 }
    alert_rule_test:
      - { alertname: AetherpassDatabaseDown, eval_time: 4m }
      - alertname: AetherpassDatabaseDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {}
            exp_annotations:
              summary: >-
                The bot cannot reach Postgres. Read its log.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_shards_up', values: 0x200 }
    alert_rule_test:
      - { alertname: AetherpassShardsDown, eval_time: 4m }
      - alertname: AetherpassShardsDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {}
            exp_annotations:
              summary: >-
                The bot is not connected to Discord. Read its log.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_shards_up', values: 1x10 stale }
    alert_rule_test:
      - { alertname: AetherpassNotRunning, eval_time: 12m }
      - alertname: AetherpassNotRunning
        eval_time: 18m
        exp_alerts:
          - exp_labels: {}
            exp_annotations:
              summary: >-
                No process of the bot answers on metrics.listen.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_queue_age_seconds', values: 0+60x200 }
    alert_rule_test:
      - { alertname: AetherpassJobsWaiting, eval_time: 11m }
      - alertname: AetherpassJobsWaiting
        eval_time: 13m
        exp_alerts:
          - exp_labels: {}
            exp_annotations:
              summary: >-
                Jobs are not being picked up. Look at the database's load.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_backlog_age_seconds', values: 0+60x200 }
    alert_rule_test:
      - { alertname: AetherpassBacklogOld, eval_time: 90m }
      - alertname: AetherpassBacklogOld
        eval_time: 92m
        exp_alerts:
          - exp_labels: {}
            exp_annotations:
              summary: >-
                Members have waited over an hour for roles. That is expected while a new rule reaches a large server. Otherwise run /status there.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_lodestone_trouble{cause="blocked"}', values: 1x200 }
      - { series: 'aetherpass_lodestone_trouble{cause="maintenance"}', values: 1x200 }
    alert_rule_test:
      - { alertname: AetherpassLodestoneTrouble, eval_time: 59m }
      - alertname: AetherpassLodestoneTrouble
        eval_time: 61m
        exp_alerts:
          - exp_labels: {cause: blocked}
            exp_annotations:
              summary: >-
                The Lodestone cannot be read (blocked). If blocked, move the bot to another host. If throttled, lower the rate. If unreadable, update the bot.
  - interval: 1m
    input_series:
      - { series: 'aetherpass_rechecks_overdue{provider="xivauth"}', values: 5x200 }
    alert_rule_test:
      - { alertname: AetherpassRechecksOverdue, eval_time: 59m }
      - alertname: AetherpassRechecksOverdue
        eval_time: 61m
        exp_alerts:
          - exp_labels: {provider: xivauth}
            exp_annotations:
              summary: >-
                xivauth is limiting the bot, or recheck.requests_per_second is too low.
