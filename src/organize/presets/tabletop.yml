# The kinds of page in a tabletop game's wiki. The ttrpg presets extend this file and add the folders.
# The words come from many games, and no kind needs any one of them.
format: 1
extends: clutter

shared:
  # What pages call themselves.
  monster-labels: &monster-labels
    [monster, creature, bestiary, bestiaries, enemy, enemies, adversary, adversaries, foe, beast, critter,
     antagonist, opponent, threat, mob, boss, minion, menagerie, fauna, monster manual]
  family-labels: &family-labels
    [aberration, animal, celestial, construct, demon, devil, dragon, elemental, fey, fiend, giant, goblinoid,
     humanoid, monstrosity, monstrosities, ooze, outsider, undead, vermin, horror, dinosaur, lycanthrope,
     abomination, mutant, robot, alien, spirit, swarm]
  spell-labels: &spell-labels
    [spell, cantrip, power, ritual, prayer, incantation, invocation, miracle, psionic, hex, orison, grimoire]
  schools: &schools [abjuration, conjuration, divination, enchantment, evocation, illusion, necromancy, transmutation]
  feat-labels: &feat-labels [feat, talent, perk, edge, stunt, knack, merit, advantage, hindrance, flaw, boon]
  item-labels: &item-labels
    [item, equipment, gear, weapon, 'armou?r', shield, 'art[ie]fact', relic, potion, scroll, wand, ring, tool, treasure,
     loot, vehicle, ship, starship, consumable, material, poison, cypher, cyberware, object, goods]
  character-labels: &character-labels
    [character, npc, pc, person, people, individual, personality, personalities, hero, villain, ally, allies, cast, party, dramatis personae]
  location-labels: &location-labels
    [location, place, geography, city, cities, town, village, settlement, region, realm, kingdom, nation, country,
     countries, empire, continent, province, plane, planet, dungeon, ruin, site, landmark, building, tavern, inn,
     district, temple, tomb, castle, fortress, tower, cave, forest, mountain, river, island, sea, atlas, gazetteer]
  organization-labels: &organization-labels
    ['organi[sz]ation', faction, guild, order, cult, company, companies, corporation, gang, clan, society, societies, group]
  class-labels: &class-labels ['(?<!armor |armour |difficulty )class', subclass, playbook, profession, career, archetype, calling]
  ancestry-labels: &ancestry-labels
    [race, subrace, ancestry, ancestries, heritage, lineage, species, kin, kindred, background, origin, ethnicity, ethnicities, culture]
  rule-labels: &rule-labels [rule, mechanic, houserule, system, gameplay, rulebook, glossary, running the game]
  session-labels: &session-labels [session, session (?:log|note|report|recap), recap, adventure log, play report]
  hazard-labels: &hazard-labels [trap, hazard, disease, curse]

  # The parts of a stat block.
  vitality: &vitality
    [hp, (?:max )?hit ?points?, hit protection, hits, hit ?dice, hd, health, wounds?, wound threshold, life, life points,
     stamina, vitality, vigou?r, endurance, stress, toughness, resilience, body, harm, lp, w]
  defence: &defence
    [ac, aac, 'armou?r ?class', 'armou?r(?: (?:points?|value|rating))?', 'defen[cs]e', def, parry, evasion, dodge, soak,
     thresholds?, protection, guard, dr, eac, kac, pd, md, av]
  offence: &offence
    [attacks?, atk, att, (?:no of |no )?attacks?, attack (?:bonus|modifier|dice|skill), attacks per round, 'base attack(?: grapple)?',
     full attack, multiattack, melee, ranged, damage, dmg, damage (?:inflicted|bonus|attack), thac0, to hit, fighting,
     combat, bite, claws?, slam, ws, bs, skill, might]
  movement: &movement [speed, move, movement, movement rate, mv, pace, init, initiative]
  scores: &scores
    [str, dex, con, int, wis, cha, wil, siz, pow, strength, dexterity, constitution, intelligence, wisdom, charisma,
     agility, smarts, spirit, brawn, cunning, wits, willpower, fort, ref, will, fortitude, reflex, perception]
  threat: &threat
    [cr, challenge, challenge (?:rating|level|value), 'threat(?: (?:level|rating))?', 'danger(?: level)?', morale, ml, xp, xp value,
     (?:no|number) (?:appearing|enc|encountered), sanity loss, san loss, difficulty, hate, ferocity, creature]
  ecology: &ecology
    [habitat, environment, climate terrain, terrain, frequency, 'organi[sz]ation', activity cycle, diet, treasure, treasure type,
     'hoard(?: class)?', loot, drops, lair, save as, senses, special (?:attacks|qualities|defenses|abilities), instinct, motives?,
     motives (?:and )?tactics, tactics, drives, features, (?:damage|condition) (?:immunities|resistances|vulnerabilities),
     immunities, weakness(?:es)?, vulnerabilities, critical damage, creature type, monster type, 'behaviou?r']
  biography: &biography
    [age, born, birth ?(?:date|place)?, died, gender, sex, pronouns, occupation, profession, title, affiliations?, allegiance,
     residence, home ?town, family, spouse, parents, relatives, relationships, status, race, ancestry, personality, ideals?, bonds?]
  casting: &casting
    [casting time, 'cast(?: time)?', components?, duration, range, school, spell resistance, saving throw, 'mana(?: cost)?',
     power points, (?:mp|spell point) cost, traditions?, targets?, area, area of effect, trappings, discipline, sphere, drain, spell level]

  # A list of spells is no spell.
  not-a-list: &not-a-list { links: { min: 5 }, linkDensity: { min: 0.4 }, statCount: { max: 3 }, weight: -0.6 }
  # A creature may be filed under its habitat or its faction.
  not-a-creature: &not-a-creature { stats: *vitality, fields: [*offence, *threat], words: { max: 600 }, unless: { isA: [*location-labels, *organization-labels] }, weight: -0.6 }
  not-an-overview: &not-an-overview
    title: ['^(?:list|index|table) of', '(?:list|index|overview|template)$', '^(?:category|template|talk)',
            '^(?:monster|creature|spell|feat|item|character|location|npc|session|campaign|faction|power)s?(?: by .*)?$', '^(?:bestiary|enemies|adversaries)$']
    weight: -0.7

# The parts of a session's code: ABC, ABC1-2 and the a of ABC1-2a.
captures:
  campaign: '^([a-z]{2,6})\d+-\d+[a-z]?'
  episode: '([a-z]{2,6}\d+-\d+)[a-z]?'
  part: '[a-z]{2,6}\d+-\d+([a-z])'

kinds:
  monster:
    description: a creature or enemy to fight, usually with a stat block
    signals:
      - { label: *monster-labels, weight: 0.85 }
      - { label: *family-labels, weight: 0.45 }
      - { listedIn: *monster-labels, weight: 0.6 }
      - { listedIn: *family-labels, weight: 0.25 }
      - { stats: *vitality, fields: *offence, weight: 0.5 }
      - { stats: *vitality, fields: *ecology, weight: 0.35 }
      - { stats: { atLeast: 2, of: [*vitality, *defence] }, weight: 0.5 }
      - { stats: { atLeast: 4, of: [*vitality, *defence, *offence, *movement, *scores, *threat] }, fields: [*vitality, *defence, *threat], weight: 0.5 }
      - { stats: *threat, statCount: { min: 3 }, weight: 0.35 }
      - { fields: { atLeast: 2, of: [*ecology, *threat] }, weight: 0.4 }
      - { fields: { atLeast: 4, of: [*ecology, *threat] }, weight: 0.3 }
      # Story games give a foe no numbers, but they do say how it fights.
      - { fields: [tactics, motives (?:and )?tactics, instincts?], weight: 0.3 }
      - { statCount: { min: 5 }, weight: 0.15 }
      - lead: '(?:tiny|small|medium|large|huge|gargantuan|colossal)(?: \w+){0,2} (?:aberration|animal|beast|celestial|construct|dragon|elemental|fey|fiend|giant|humanoid|monstrosity|ooze|outsider|plant|swarm|undead|vermin)(?=[,(]| \(| of)'
        weight: 0.5
      - { isA: [*monster-labels, *family-labels, predator, scavenger], weight: 0.45 }
      - { text: ['(?:melee|ranged) (?:weapon )?attack(?: roll)?(?=:)', 'multiattack', 'legendary actions', '\+\d+ vs\.? (?:ac|pd|md)'], weight: 0.3 }
      - { text: { atLeast: 3, of: [lairs?, prey, hunts?, claws?, fangs, bites?, talons, tentacles?, ambush(?:es)?, packs?, venom\w*, devours?] }, weight: 0.25 }
      - { headings: { atLeast: 2, of: [actions, attacks, combat, tactics, ecology, habitat, traits, offense, defense, 'stat(?:s|istics| block)', 'behaviou?r'] }, weight: 0.2 }
      - *not-a-list
      - *not-an-overview
      # Much else has hit points: a summoned thing's spell, a class, a ship, a trap, a player's character.
      - label: [*spell-labels, *feat-labels, *item-labels, *character-labels,
                *class-labels, *ancestry-labels, *rule-labels, *session-labels, *hazard-labels, adventure, encounter, condition, deity, deities]
        unless: { label: *monster-labels }
        weight: -0.65
      - { label: [*location-labels, *organization-labels], unless: { label: [*monster-labels, *family-labels] }, weight: -0.25 }
      - { isA: [*location-labels], weight: -0.6 }
      - { label: [*rule-labels, *spell-labels], weight: -0.4 }
      # Advice on making monsters is filed among them.
      - { label: [creation, design, creating, building, guide, guideline, advice], statCount: { max: 2 }, weight: -0.6 }
      - { fields: [casting time, components, spell level, mana cost], lead: [casting time, components, duration], weight: -0.7 }
      - { fields: [player, played by, player name], weight: -0.8 }
      - { fields: { atLeast: 3, of: *biography }, unless: { label: *monster-labels }, weight: -0.55 }
      - { text: ['hit points at (?:1st|first|higher) levels?', 'class (?:skills|features)', starting (?:equipment|gear), ability score increase], unless: { stats: *threat }, weight: -0.7 }
      - { fields: [crew, passengers, 'cargo(?: capacity)?', hull, 'disable(?: device)?', disarm dc, population], weight: -0.6 }
      - { fields: [cost, price], unless: { fields: [*threat, *scores] }, weight: -0.45 }
      - { title: ['^(?:creating|building|designing|running|reading|making|using|how to)', rules?, 'stat ?blocks?', '^(?:session|episode|chapter)'], weight: -0.75 }

  spell:
    description: a spell, power or ritual
    signals:
      - { label: *spell-labels, weight: 0.85 }
      - { label: *schools, weight: 0.6 }
      - { listedIn: *spell-labels, weight: 0.5 }
      - { fields: { atLeast: 2, of: *casting }, weight: 0.5 }
      - { fields: { atLeast: 4, of: *casting }, weight: 0.6 }
      - { fields: [casting time, school, spell level, discipline, traditions?, 'mana(?: cost)?', power points], weight: 0.55 }
      - { lead: ['\d\w\w.level (?:spell|[a-z]+tion|illusion|necromancy|enchantment)', cantrip], weight: 0.4 }
      - { text: { atLeast: 2, of: [this spell, the spell, you cast, the caster, at higher levels, spell slots?, concentration, heightened] }, weight: 0.35 }
      - *not-a-list
      - *not-an-overview
      - { stats: { atLeast: 4, of: [*vitality, *defence, *scores] }, unless: { lead: [casting time, duration] }, weight: -0.5 }
      - { label: [*feat-labels, *item-labels, *class-labels, *rule-labels], unless: { label: *spell-labels }, weight: -0.5 }

  feat:
    description: a feat, talent or other option that a character picks
    signals:
      - { label: *feat-labels, weight: 0.9 }
      - { listedIn: *feat-labels, weight: 0.5 }
      - { fields: [prerequisites?, prereqs?, requirements?, requires], words: { max: 400 }, weight: 0.5 }
      - { fields: [benefits?], weight: 0.5 }
      - { text: [this (?:feat|talent|edge|perk)], weight: 0.45 }
      - *not-a-list
      - *not-an-overview

  class-feature:
    description: an ability that a class grants
    signals:
      - { label: [(?:sub)?class (?:feature|ability|abilities|option)], weight: 0.9 }
      - { label: [feature, ability, abilities, move, maneuver, technique], unless: { label: [*monster-labels, *family-labels] }, weight: 0.4 }
      - { listedIn: [(?:class )?feature, class abilities], weight: 0.4 }
      - { lead: ['(?:starting|beginning) at \d+\w\w level', '^at \d+\w\w level', 'when you reach \d+\w\w level'], weight: 0.65 }
      - { fields: [class, subclass], words: { max: 400 }, unless: { fields: [*casting, *biography, *vitality] }, weight: 0.4 }
      - *not-a-list

  item:
    description: a weapon, tool, treasure or other thing
    signals:
      - { label: *item-labels, weight: 0.8 }
      - { listedIn: *item-labels, weight: 0.5 }
      - { fields: { atLeast: 2, of: [cost, price, value, weight, bulk, rarity, attunement, slot, charges, encumbrance, availability, hands, crew, cargo] }, weight: 0.65 }
      - { fields: [cost, price, value], value: { cost|price|value: '\d[\d,]* ?(?:[gscp]p|gold|silver|coins?|credits?|cr)' }, weight: 0.5 }
      - { lead: [wondrous item, requires attunement, '(?:weapon|armor|potion|ring|rod|staff|wand)(?: \([^)]*\))?, (?:common|uncommon|rare|very rare|legendary)'], weight: 0.75 }
      - { isA: [sword, blade, weapon, 'art[ie]fact', relic, amulet, ring, staff, tome, potion, item, ship], weight: 0.55 }
      - { title: ['^(?:potion|ring|wand|staff|rod|scroll|cloak|boots|amulet|sword|bag|helm) of'], weight: 0.45 }
      - { title: ['^(?:equipment|gear|weapons|armou?r|tools|vehicles|magic items|potions|treasure|crafting|alchemy)$', crafting], weight: 0.7 }
      - { columns: [cost, price, weight, bulk], weight: 0.45 }
      - *not-a-list

  character:
    description: one named person, whether a player's or not
    signals:
      - { label: *character-labels, weight: 0.8 }
      - { listedIn: *character-labels, weight: 0.5 }
      - { fields: [player, played by, player name], weight: 0.8 }
      - { fields: { atLeast: 2, of: *biography }, weight: 0.45 }
      - { fields: { atLeast: 3, of: [*biography, class, level, alignment, background] }, weight: 0.35 }
      - { isA: [man, woman, wizard, knight, priest(?:ess)?, merchant, captain, innkeeper, thief, warrior, mage, leader, son, daughter, ruler, king, queen, ranger, bard, smith, mayor, scholar], weight: 0.5 }
      - { title: '^(?:sir|lady|lord|captain|king|queen|prince|princess|duke|duchess|baron|father|mother|brother|sister|doctor|dr|master) \w+', weight: 0.35 }
      - { text: { atLeast: 2, of: [he, his, him, she, her] }, weight: 0.25 }
      - { headings: [biography, backstory, personality, relationships, early life], weight: 0.35 }
      - *not-a-list
      - *not-an-overview
      - { label: *monster-labels, weight: -0.5 }
      - { label: [*class-labels, *ancestry-labels, *rule-labels, *feat-labels, *spell-labels, *item-labels], weight: -0.6 }

  location:
    description: a city, land, dungeon or other place
    signals:
      - { label: *location-labels, unless: { label: [*monster-labels, *item-labels] }, weight: 0.8 }
      - { listedIn: *location-labels, weight: 0.45 }
      - { fields: [population, capital, demographics, government, ruler, exports, imports], weight: 0.55 }
      - { fields: { atLeast: 2, of: [population, capital, government, ruler, region, climate, terrain, founded, exports, currency, location] }, weight: 0.4 }
      - { isA: [city, town, village, hamlet, port, settlement, kingdom, realm, nation, country, empire, region, province, continent, island, forest, swamp, desert, mountains?, range, river, lake, valley, castle, keep, fortress, tower, ruins?, dungeon, caves?, tomb, temple, tavern, inn, district, planet, plane, capital], weight: 0.65 }
      - { headings: [geography, districts, landmarks, points of interest, notable (?:locations|places), rooms, economy, '^(?:room|area) \d+'], weight: 0.45 }
      - *not-a-list
      - *not-an-overview
      - *not-a-creature

  organization:
    description: a guild, faction or other group of people
    signals:
      - { label: *organization-labels, weight: 0.8 }
      - { listedIn: *organization-labels, weight: 0.5 }
      - { fields: { atLeast: 2, of: [leaders?, headquarters, hq, members, membership, founded, founder, goals?, motto, allies, enemies] }, weight: 0.55 }
      - { isA: [guild, order, faction, cult, 'organi[sz]ation', company, society, brotherhood, gang, syndicate, alliance, council, band], weight: 0.65 }
      - { title: [guild, order of, brotherhood, company, society, council, syndicate, league], weight: 0.35 }
      - { headings: [membership, members, ranks, hierarchy, joining], weight: 0.35 }
      - *not-a-list
      - *not-an-overview
      - *not-a-creature

  nobility:
    type: organization
    description: a noble house or dynasty
    signals:
      - { label: [nobility, noble, royalty, noble house, house, dynasty, dynasties, monarch, ruler, noble famil(?:y|ies)], weight: 0.85 }
      - { title: ['^house (?!rules?)\w+', dynasty], weight: 0.7 }
      - { lead: [noble (?:house|family), royal (?:house|family|line)], weight: 0.5 }

  religion:
    type: lore
    description: a god or a faith
    signals:
      - { label: [god, goddess, deity, deities, religion, faith, pantheon, church, demigod], weight: 0.88 }
      - { listedIn: [god, deity, deities, religion, pantheon], weight: 0.5 }
      - { fields: { atLeast: 2, of: [domains?, portfolio, (?:holy )?symbol, worship+ers, 'favou?red weapon', edicts, anathema, holy days?] }, weight: 0.7 }
      - { isA: [god, goddess, deity, religion, faith], weight: 0.65 }
      - { title: [church of, pantheon, '^(?:religions?|gods|deities)$'], weight: 0.6 }

  calendar:
    type: lore
    description: how time is reckoned
    signals:
      - { label: [calendar, holiday, festival, month], weight: 0.85 }
      - { title: [calendars?, holidays, festivals?, months, reckoning], weight: 0.75 }
      - { text: { atLeast: 4, of: [months?, weeks?, days, solstice, equinox, leap, new year] }, weight: 0.35 }

  history:
    type: lore
    description: an event or era of the past
    signals:
      - { label: [history, event, war, battle, era, age, timeline, year], weight: 0.8 }
      - { title: [history, timeline, chronology, '^(?:the )?(?:battle|siege|fall|age|treaty|war) of', 'wars?$', 'era$', rebellion], weight: 0.6 }
      - { fields: { atLeast: 2, of: [combatants, belligerents, outcome, result, casualties, commanders] }, weight: 0.65 }
      - { isA: [war, battle, conflict, period, era, event, plague, uprising, cataclysm], weight: 0.6 }

  story:
    type: lore
    description: a piece of fiction
    signals:
      - { label: [story, stories, fiction, tale, vignette, poem, song, legend], weight: 0.8 }
      - { title: ['^(?:the |a )?(?:tale|story|ballad|legend) of', prologue, epilogue, interlude], weight: 0.55 }
      - { text: { atLeast: 3, of: [said, asked, whispered, replied, muttered, shouted] }, weight: 0.5 }

  lore:
    description: other knowledge of the world
    fallback: true
    signals:
      - { label: [lore, setting, world, myth, mythology, cosmology, language], weight: 0.7 }
      - { listedIn: [lore, setting, world], weight: 0.45 }
      - { text: { atLeast: 3, of: [ancient, centuries, legends?, myths?, empire, kingdom, gods, it is said, scholars, ago] }, weight: 0.4 }

  campaign-landing:
    description: the main page of a campaign
    hub: true
    signals:
      - { label: ['^campaign'], unless: { label: [*session-labels, *character-labels, *location-labels] }, weight: 0.6 }
      - { listedIn: ['^(?:\w+ )?campaign'], backlinks: { min: 1 }, links: { min: 2 }, weight: 0.3 }
      - { title: ['campaign\)?$', '^campaign(?=:)'], weight: 0.6 }
      - { headings: { atLeast: 2, of: [sessions?, episodes, (?:player )?characters, the party, players, cast, npcs, house rules, premise] }, links: { min: 2 }, weight: 0.55 }
      - { headings: ['^(?:sessions|episodes|session (?:logs?|notes|list)|adventure log)$'], links: { min: 2 }, weight: 0.6 }
      - { fields: [gm, dm, game ?master, dungeon master, keeper, referee], links: { min: 2 }, weight: 0.35 }
      - { isA: [campaign], weight: 0.65 }
      - { title: ['(?:session|episode) \d+', '[a-z]{2,6}\d+-\d+[a-z]?', '^campaigns$'], weight: -0.8 }

  campaign-session:
    description: notes on one session of play
    signals:
      - { label: *session-labels, weight: 0.85 }
      - { listedIn: *session-labels, weight: 0.5 }
      - { title: ['session (?:#|no\.? ?)?\d+', 'session (?:zero|one|two|three|four|five|six|seven|eight|nine|ten)', 's\d+e\d+'], weight: 0.85 }
      - { name: ['^[a-z]{2,6}\d+-\d+[a-z]'], weight: 0.85 }
      - { title: ['^[a-z]{2,6}\d+-\d+[a-z]'], weight: 0.85 }
      - { fields: [session, session (?:number|date), date played, attendees, players present, xp (?:awarded|earned|gained)], weight: 0.55 }
      - { text: { atLeast: 2, of: ['the (?:party|group|heroes) \w+ed', last session, next session, recap, we \w+ed] }, weight: 0.4 }
      - *not-an-overview

  episode:
    type: campaign-session
    description: an episode or adventure that spans sessions
    signals:
      - { label: [episode, adventure, arc, quest, scenario], weight: 0.75 }
      - { name: ['^[a-z]{2,6}\d+-\d+'], weight: 0.88 }
      - { title: ['^[a-z]{2,6}\d+-\d+', 'episode \d+'], weight: 0.85 }
      - { title: ['session (?:#|no\.? ?)?\d+'], weight: -0.6 }

  class:
    type: rule
    description: a class or playbook
    signals:
      - { label: *class-labels, unless: { label: [*feat-labels, *spell-labels, feature] }, weight: 0.8 }
      - { listedIn: *class-labels, weight: 0.55 }
      - fields:
          atLeast: 2
          of: [hit di(?:e|ce), (?:hp|hit points) (?:per|at) .*, primary (?:ability|attribute), key (?:ability|attribute), prime requisite,
               class skills, skill (?:points|ranks).*, (?:weapon|armou?r) prof\w*, saving throws, starting (?:equipment|gear|wealth), maximum level]
        unless: { stats: [*threat, *defence] }
        weight: 0.7
      - { headings: [class features, class skills, subclasses, starting (?:equipment|moves), '^proficiencies'], weight: 0.55 }
      - { columns: [level, lvl], text: [hit di(?:e|ce), proficiency bonus, class], weight: 0.35 }

  ancestry:
    type: rule
    description: a people, ancestry or background that characters come from
    signals:
      - { label: *ancestry-labels, unless: { label: [*feat-labels, *monster-labels] }, weight: 0.8 }
      - { listedIn: *ancestry-labels, weight: 0.55 }
      - { fields: [ability score increases?, ability (?:boosts?|modifiers|adjustments), racial .*, 'favou?red class', life ?span], weight: 0.65 }
      - { headings: [racial traits, subraces?, heritages, '\w+ names', physical description], weight: 0.45 }
      - { isA: [people, race, folk, ethnic group, culture, tribe], weight: 0.6 }
      - { title: '^(?:races|ancestries|backgrounds|species)$', weight: 0.7 }

  attribute:
    type: rule
    description: an ability score or other number on a character sheet
    signals:
      - { label: [attribute, ability score, characteristic, stat, statistic], unless: { statCount: { min: 4 } }, weight: 0.75 }
      - { listedIn: [attribute, ability score, characteristic], weight: 0.55 }
      - { title: '^(?:strength|dexterity|constitution|intelligence|wisdom|charisma|agility|willpower|attributes|ability scores|(?:max(?:imum)? )?hit points|armou?r class|speed|proficiency bonus)(?: \(\w+\))?$', weight: 0.75 }
      - { isA: [attribute, ability score, stat, statistic, characteristic], weight: 0.65 }

  skill:
    type: rule
    description: a skill
    signals:
      - { label: [skill], unless: { label: *feat-labels }, weight: 0.8 }
      - { listedIn: [skill], weight: 0.5 }
      - { title: '^(?:skills|acrobatics|athletics|stealth|perception|persuasion|deception|intimidation|insight|survival|medicine|arcana|investigation|diplomacy)$', weight: 0.6 }
      - { fields: [try again, untrained, key ability, linked attribute], weight: 0.45 }
      - { lead: [this skill], weight: 0.5 }

  condition:
    type: rule
    description: a condition or status effect
    signals:
      - { label: [condition, status effect, status, affliction], weight: 0.85 }
      - { listedIn: [condition, status effect], weight: 0.55 }
      - { title: '^(?:conditions|blinded|charmed|confused|dazed|deafened|dying|exhaust(?:ed|ion)|fatigued|frightened|grappled|incapacitated|invisible|paraly[sz]ed|petrified|poisoned|prone|restrained|shaken|sickened|slowed|stunned|unconscious)$', weight: 0.75 }
      - { lead: ['(?:an?|this) (?:\w+ )?condition', '^an? \w+ed (?:creature|character)'], weight: 0.55 }
      - { isA: [condition, status effect, '^an? state'], weight: 0.55 }
      - { title: '^\w+ed$', words: { max: 200 }, statCount: { max: 2 }, weight: 0.3 }

  advancement:
    type: rule
    description: how characters grow
    signals:
      - { label: [advancement], weight: 0.8 }
      - { title: [advancement, 'level+ing', level up, gaining levels, '^experience', multiclassing, progression], weight: 0.75 }

  basics:
    type: rule
    description: making a character, and what any character can do
    signals:
      - { label: [basic, (?:basic )?action, character creation], weight: 0.7 }
      - { title: [character (?:creation|sheet), creating a character, basics, getting started, encumbrance, carrying, alignment, inspiration], weight: 0.7 }

  combat:
    type: rule
    description: rules for fighting
    signals:
      - { label: [combat, combat rule], weight: 0.75 }
      - { title: [combat, '^(?:initiative|cover|flanking|grappling|surprise|damage|healing|critical hits|opportunity attacks?|making an attack|death and dying|damage and healing)$'], weight: 0.7 }

  encounters:
    type: rule
    description: rules for building encounters, enemies and traps
    signals:
      - { label: [encounter, *hazard-labels], weight: 0.75 }
      - { fields: { atLeast: 2, of: [trigger, 'disable(?: device)?', disarm dc, reset, countermeasures] }, weight: 0.65 }
      - { title: [encounters?, '^traps', hazards, '^challenge rating', '(?:creating|building|designing|running|reading|making)(?: \w+)? (?:monsters?|enemies|adversaries|creatures)'], weight: 0.75 }

  exploration:
    type: rule
    description: rules for travel, rest and the wilds
    signals:
      - { label: [exploration, travel], weight: 0.75 }
      - { title: [exploration, travel, '^rest(?:ing)?$', downtime, weather, foraging, hex ?crawl\w*, '^(?:vision|light)(?: and \w+)?$', overland], weight: 0.65 }

  formulas:
    type: rule
    description: the game's arithmetic
    signals:
      - { label: [formula], weight: 0.75 }
      - { title: ['formula[es]?', calculations?, maths?, probabilit(?:y|ies)], weight: 0.75 }

  rule:
    description: any other rule of the game
    fallback: true
    signals:
      - { label: *rule-labels, weight: 0.75 }
      - { listedIn: *rule-labels, weight: 0.5 }
      - { title: [rules?, mechanics?, checks, saving throws, dice], weight: 0.55 }
      - text: { atLeast: 4, of: [rolls?, d20, d6, checks?, bonus, penalty, modifiers?, dc, gm, players?, rounds?, turn, saving throws?, rules?] }
        weight: 0.4
