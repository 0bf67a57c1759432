# The README's link fills this in. Or paste it at https://api.slack.com/apps → Create New App → From a manifest.
# For HTTP or OAuth in place of Socket Mode, see docs/deploying.md.
display_information:
  name: Hurdle
  description: Is this investment worth it? NPV, IRR, discount rates, valuation and risk, where the team is already talking.
  background_color: "#0b4f7a"
features:
  bot_user:
    display_name: Hurdle
    always_online: true
  app_home:
    home_tab_enabled: true
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  slash_commands:
    - command: /npv
      description: Is this project worth doing?
      usage_hint: "1200000 350000x8 @8.5%, or help"
      should_escape: false
    - command: /irr
      description: What does it return?
      usage_hint: "1200000 350000x8, or help"
      should_escape: false
    - command: /rate
      description: Which discount rate should we use?
      usage_hint: "capm rf=4.5% beta=1.1 erp=5%, or help"
      should_escape: false
    - command: /dcf
      description: What is this business worth?
      usage_hint: "10m 12m 14m @9% tv=2.5%, or help"
      should_escape: false
  shortcuts:
    - name: Appraise a project
      type: global
      callback_id: new_project
      description: Fill in cash flows and a rate, and get the NPV and IRR
    - name: Appraise this table
      type: message
      callback_id: read_table
      description: Take the cash flows from this message's file or pasted cells
oauth_config:
  scopes:
    bot:
      - commands
      - chat:write
      - app_mentions:read
      - im:history
      - im:write
      - files:read
      - files:write
      - users:read
settings:
  socket_mode_enabled: true
  interactivity:
    is_enabled: true
  event_subscriptions:
    bot_events:
      - app_home_opened
      - app_mention
      - message.im
      - app_uninstalled
      - tokens_revoked
  org_deploy_enabled: false
  token_rotation_enabled: false
