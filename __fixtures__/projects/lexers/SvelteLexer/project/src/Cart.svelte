<script>
  import { i18n } from './i18n';
  let { items } = $props();
</script>

{#if items.length}
  <p>{$i18n.t('cart.items', { count: items.length })}</p>
{:else}
  <p>{$i18n.t('cart.empty', 'Nothing here')}</p>
{/if}
