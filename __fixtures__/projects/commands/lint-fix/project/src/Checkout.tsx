import { toast } from 'sonner';
import { PayIcon } from './icons';

export const Checkout = ({ order, busy }: Props) => (
  <form onSubmit={() => toast.success(`Order ${order.id} is on its way`)}>
    <p>
      By paying <b>{order.total}</b> you accept our{' '}
      <a href="/terms">terms of sale</a>.
    </p>
    <button>
      <PayIcon /> {busy ? 'Please wait' : 'Pay now'}
    </button>
  </form>
);
