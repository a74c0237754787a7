# Alerts for Aetherpass. Name this file under `rule_files` in prometheus.yml. The thresholds are starting points.
groups:
  - name: aetherpass
    rules:
      - alert: AetherpassRevocationHold
        expr: aetherpass_revocation_hold == 1
        annotations:
          summary: >-
            Too many members of {{ $labels.provider }} look revoked at once. See "A hold" in docs/operations.md.
      - alert: AetherpassRechecksPaused
        expr: aetherpass_rechecks_paused == 1
        for: 15m
        annotations:
          summary: >-
            {{ $labels.provider }} has asked the bot to wait. See "A pause" in docs/operations.md.
      - alert: AetherpassProviderRejectsApp
        # The counter appears at its first event, which is no increase.
        expr: >-
          increase(aetherpass_verdicts_total{verdict="operator_fault"}[15m]) > 0
          or (aetherpass_verdicts_total{verdict="operator_fault"} unless aetherpass_verdicts_total offset 15m)
        annotations:
          summary: >-
            {{ $labels.provider }} rejects your app. Run `aetherpass check`.
      - alert: AetherpassProblem
        expr: aetherpass_problem{kind=~"certificate|public_url|backup|disk|second_copy"} == 1
        for: 5m
        annotations:
          summary: >-
            The bot has a problem ({{ $labels.kind }}). Run `aetherpass status`.
      - alert: AetherpassDatabaseDown
        expr: aetherpass_database_up == 0
        for: 5m
        annotations:
          summary: >-
            The bot cannot reach Postgres. Read its log.
      - alert: AetherpassShardsDown
        expr: aetherpass_shards_up == 0
        for: 5m
        annotations:
          summary: >-
            The bot is not connected to Discord. Read its log.
      - alert: AetherpassNotRunning
        expr: absent(aetherpass_shards_up)
        for: 5m
        annotations:
          summary: >-
            No process of the bot answers on metrics.listen.
      - alert: AetherpassJobsWaiting
        expr: aetherpass_queue_age_seconds > 60
        for: 10m
        annotations:
          summary: >-
            Jobs are not being picked up. Look at the database's load.
      - alert: AetherpassBacklogOld
        expr: aetherpass_backlog_age_seconds > 3600
        for: 30m
        annotations:
          summary: >-
            Members have waited over an hour for roles. That is expected while a new rule reaches a large server. Otherwise run /status there.
      - alert: AetherpassLodestoneTrouble
        expr: aetherpass_lodestone_trouble{cause!="maintenance"} == 1
        for: 1h
        annotations:
          summary: >-
            The Lodestone cannot be read ({{ $labels.cause }}). If blocked, move the bot to another host. If throttled, lower the rate. If unreadable, update the bot.
      - alert: AetherpassRechecksOverdue
        expr: aetherpass_rechecks_overdue > 0
        for: 1h
        annotations:
          summary: >-
            {{ $labels.provider }} is limiting the bot, or recheck.requests_per_second is too low.
