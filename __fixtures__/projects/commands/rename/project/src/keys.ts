export const PAY = 'cart.pay';
