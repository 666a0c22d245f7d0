title: Bird count
counted:
  month: June
  weather: Bright, then not
  method:
    - Burrows by hand
    - Ledges from the boat
species:
  - { name: Puffin, pairs: 1104, where: The Back, trend: rising }
  - { name: Guillemot, pairs: 612, where: North ledges, trend: steady }
  - { name: Storm petrel, pairs: 240, where: Inside the garden wall, trend: heard only }
  - { name: Shag, pairs: 57, where: Under the Head, trend: drying }
  - { name: Oystercatcher, pairs: 9, where: The Paws, trend: indignant }
