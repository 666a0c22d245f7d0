# For a game's world. ABC1-2 is episode 2 of season 1 of a campaign, and ABC1-2a is its first session.
format: 1
extends: tabletop

shared:
  cities: &cities [city, cities, town, village, hamlet, port, settlement, district, capital, tavern, inn, shop]
  realms: &realms [realm, kingdom, nation, country, countries, empire, region, province, duchy, continent, plane, planet, world, republic]
  sites: &sites [dungeon, ruins?, site, caves?, caverns?, tomb, crypt, lair, mine, tower, keep, castle, fortress, temple]
  money: &money
    [coin, coinage, currency, currencies, money, commerce, trade, trade (?:good|route), commodity, commodities, economy, economics, banking]
  machines: &machines
    [technology, technologies, tech, invention, machine, machinery, device, engine, engineering, vehicle, '(?:air|star|space)?ship', firearm, cyberware]
  magic: &magic
    ['art[ie]fact', relic, '(?:magic(?:al)?|enchanted|cursed|wondrous|legendary)(?: \w+){1,2}', potion, scroll, wand, ring, amulet]

kinds:
  # Here a people is lore, not an option for characters.
  ancestry: { type: lore }
  commerce:
    type: item
    description: money, or something that is traded
    signals:
      - { label: *money, weight: 0.85 }
      - { listedIn: *money, weight: 0.5 }
      - { isA: *money, weight: 0.7 }
      - { title: [coins, coinage, currency, currencies, exchange rates?, '^(?:money|commerce|trade|trade goods|economy)$'], weight: 0.7 }
  technology:
    type: item
    description: a machine, vehicle or invention
    signals:
      - { label: *machines, weight: 0.85 }
      - { listedIn: *machines, weight: 0.55 }
      - { isA: *machines, weight: 0.7 }
      - { title: [technology, inventions], weight: 0.7 }

places:
  location:
    - { label: *cities, to: places/cities/ }
    - { label: *realms, to: places/realms/ }
    - { label: *sites, to: places/adventuring-sites/ }
    - { isA: *cities, to: places/cities/ }
    - { isA: *realms, to: places/realms/ }
    - { fields: [capital], to: places/realms/ }
    - { title: *realms, to: places/realms/ }
    - { fields: [population], to: places/cities/ }
    - places/adventuring-sites/
  ancestry: people/ethnicities/
  nobility: people/nobility-and-royalty/
  organization: people/organizations/
  religion: people/religions/
  character:
    - { title: '^(?:king|queen|prince|princess|emperor|empress|duke|duchess|baron|baroness|count|countess|lord|lady)', to: people/nobility-and-royalty/ }
    - { isA: [king, queen, emperor, empress, duke, duchess, prince, princess, ruler], to: people/nobility-and-royalty/ }
    - campaigns/{group}/characters/
    - people/
  commerce: things/coins-and-commerce/
  technology: things/technology/
  item:
    - { label: *magic, to: things/magic-items-and-artifacts/ }
    - { isA: *magic, to: things/magic-items-and-artifacts/ }
    - { fields: [attunement, rarity, charges], to: things/magic-items-and-artifacts/ }
    - { lead: ['magic(?:al)?', enchanted, cursed, 'art[ie]fact', relic, wondrous item, attunement], to: things/magic-items-and-artifacts/ }
    - { title: '^(?:potion|ring|wand|staff|rod|scroll|amulet) of', to: things/magic-items-and-artifacts/ }
    - things/
  # The game's rules are no part of its world, so their owner decides where they go.
  rule: incoming/
  feat: incoming/
  class-feature: incoming/
  spell: incoming/
  monster:
    - { statCount: { min: 3 }, to: incoming/ }
    - things/
  calendar: time/calendars/
  history: time/history/
  story: ['campaigns/{group}/stories/', time/history/]
  campaign-landing: campaigns/{group}/index
  episode:
    - campaigns/{group}/episodes/{episode|upper}/index
    - campaigns/{campaign|lower}/episodes/{episode|upper}/index
    - campaigns/{group}/episodes/
    - campaigns/
  campaign-session:
    - campaigns/{group}/episodes/{episode|upper}/sessions/{episode|upper}{part|lower}
    - campaigns/{campaign|lower}/episodes/{episode|upper}/sessions/{episode|upper}{part|lower}
    - campaigns/{group}/episodes/{episode|upper}/sessions/
    - campaigns/{group}/episodes/{field:episode|upper}/sessions/
    - campaigns/{group}/episodes/
    - campaigns/{campaign|lower}/episodes/
    - campaigns/
  index: ['{members}/', keep]
