<p>It's t('decoy.text') {t('first')} <!-- {t('decoy.comment')} --></p>
{#if a < b && /['}]/.test(t('regexp'))}
  <a href="/x/{t('quoted')}" title={`${t('literal')} }`} on:click={() => { say(t('handler')); }} {...rest(t('spread'))}>x</a>
{:else if t('branch')}
  {@const label = t('const')}
  {@html t('html')}
{:else}
  {#each rows(t('list')) as { id }, index (id)}{t('row')}{:else}{t('empty')}{/each}
{/if}
{#await load(t('await'))}{t('pending')}{:then value}{t('then')}{:catch}{t('catch')}{/await}
{#snippet cell(value)}{t('snippet')}{/snippet}
{@render cell(t('render'))}
<script lang="ts" generics="T extends Array<string>">
  const text: string = t('script') + '{';
</script>
<style>p::after { content: "{t('decoy.style')}"; }</style>
