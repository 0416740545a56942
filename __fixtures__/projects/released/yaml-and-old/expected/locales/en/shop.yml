cart:
  title: Cart
  coupon: Enter a coupon
  items_one: ''
  items_other: ''
  steps: ''
