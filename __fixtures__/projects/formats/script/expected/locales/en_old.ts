export default {
  "cart": {
    "coupon": "Enter a coupon"
  }
} as const;
