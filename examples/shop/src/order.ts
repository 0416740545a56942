export interface Order {
  items: number;
  status: 'open' | 'shipped';
}
