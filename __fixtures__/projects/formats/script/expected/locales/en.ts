export default {
  cart: {
    // The page's heading
    title: 'Your cart',
    empty: 'Nothing here',
  },
} as const;
