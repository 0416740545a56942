t('cart.title', 'Your cart');
t('cart.empty', 'Nothing here');
