cart:
  title: Cart
