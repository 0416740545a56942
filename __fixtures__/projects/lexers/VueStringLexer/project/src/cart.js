import { createApp } from 'vue';

createApp({
  template: `<button :title="$t('cart.hint')">{{ $t('cart.items', { count }) }}</button>`,
});
