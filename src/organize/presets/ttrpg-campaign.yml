# For the notes of one campaign. ABC1-2 is episode 2 of season 1, and ABC1-2a is its first session.
format: 1
extends: tabletop

places:
  episode: ['episodes/{episode|upper}/index', episodes/]
  campaign-session:
    - episodes/{episode|upper}/sessions/{episode|upper}{part|lower}
    - episodes/{episode|upper}/sessions/
    - episodes/{field:episode|upper}/sessions/
    - episodes/
  campaign-landing: keep
  character: characters/
  story: stories/
  lore: background/
  location: background/
  organization: background/
  item: background/
  monster: background/
  spell: background/
  feat: background/
  class-feature: background/
  rule: background/
  index: ['{members}/', keep]
