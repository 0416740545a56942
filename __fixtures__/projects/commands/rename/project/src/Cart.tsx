import { Trans, useTranslation } from 'react-i18next';
import { PAY } from './keys';

export function Cart({ count, unit }: { count: number; unit: string }) {
  const { t } = useTranslation();
  return (
    <section className="cart">
      <h1>{t('shop:title')}</h1>
      <Trans i18nKey="cart.items" count={count} />
      <small>{t(`cart.unit.${unit}`)}</small>
      <button>{t(PAY)}</button>
    </section>
  );
}
