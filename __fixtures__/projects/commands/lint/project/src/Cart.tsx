import { useTranslation } from 'react-i18next';

export function Cart({ items, onPay }) {
  const { t } = useTranslation();
  const pay = () => onPay().then(() => toast.success('Thank you!'));
  return (
    <Panel className="cart wide" blurb={t('cart.blurb')}>
      <img src="/logo.svg" alt="Acme" />
      <Panel blurb="Shipping">Free over {t('cart.limit')}</Panel>
      <p>
        {items.length} {t('cart.items')}
      </p>
      <button onClick={pay}>{items.length ? 'Pay' : t('cart.empty')}</button>
    </Panel>
  );
}
