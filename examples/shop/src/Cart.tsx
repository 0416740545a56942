import { Trans, useTranslation } from 'react-i18next';
import type { Order } from './order';

export function Cart({ order, name }: { order: Order; name: string }) {
  const { t } = useTranslation('shop', { keyPrefix: 'cart' });
  return (
    <section>
      <h1>{t('title', 'Your cart')}</h1>
      <p>{t('items', { count: order.items, defaultValue_one: 'One item', defaultValue_other: '{{count}} items' })}</p>
      <p>{t(`status.${order.status}`)}</p>
      <Trans t={t} i18nKey="thanks" values={{ name }}>
        Thank you, <strong>{'{{name}}'}</strong>!
      </Trans>
    </section>
  );
}
