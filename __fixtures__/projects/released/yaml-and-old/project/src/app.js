// All but the first come back from the `_old` file.
t('shop:cart.title', 'Cart');
t('shop:cart.coupon', 'Enter a coupon');
t('shop:cart.items', { count });
t('shop:cart.steps', { returnObjects: true });
