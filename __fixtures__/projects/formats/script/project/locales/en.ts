export default {
  cart: {
    // The page's heading
    title: 'Your cart',
    coupon: 'Enter a coupon',
  },
} as const;
