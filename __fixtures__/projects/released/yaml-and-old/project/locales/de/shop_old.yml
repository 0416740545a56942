cart:
  coupon: 'Gutschein: „eingeben“'
  items_one: '{{count}} Artikel'
  items_other: '{{count}} Artikel'
  steps:
    - Wählen
    - Zahlen
gone: |-
  Zwei
  Zeilen
