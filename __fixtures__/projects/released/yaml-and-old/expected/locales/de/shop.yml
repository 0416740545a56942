cart:
  title: Warenkorb
  coupon: 'Gutschein: „eingeben“'
  items_one: '{{count}} Artikel'
  items_other: '{{count}} Artikel'
  steps:
    - Wählen
    - Zahlen
