import { toast } from 'sonner';
import { Trans, useTranslation } from 'react-i18next';
import { PayIcon } from './icons';

export const Checkout = ({ order, busy }: Props) => {
  const { t } = useTranslation();
  return (
    <form onSubmit={() => toast.success(t('checkout.order_is_on', { id: order.id }))}>
      <p>
        <Trans t={t} i18nKey="checkout.by_paying_you_accept">
          By paying <b>{{ total: order.total } as never}</b> you accept our{' '}
          <a href="/terms">terms of sale</a>.
        </Trans>
      </p>
      <button>
        <PayIcon /> {busy ? t('checkout.please_wait') : t('checkout.pay_now')}
      </button>
    </form>
  );
};
