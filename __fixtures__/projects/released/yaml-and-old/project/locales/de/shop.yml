cart:
  title: Warenkorb
