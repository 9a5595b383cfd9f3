import { type Context, Hono } from 'hono';
import { leftOf, type PretendOrder, type PretendRefund, pretendId } from './books.ts';
import { callbackPage, checkoutPage } from './pages.ts';
import { type StandIn, type Surroundings, sign } from './stand-in.ts';

const LEAST_AMOUNT = 100;
const LONGEST_RECEIPT = 40;

const refuse = (context: Context, description: string, status: 400 | 401 = 400): Response =>
  context.json({ error: { code: 'BAD_REQUEST_ERROR', description } }, status);

const collectionOf = (items: object[]) => ({ entity: 'collection', count: items.length, items });

function orderEntity({ id, amount, currency, receipt, paymentId }: PretendOrder): object {
  return { id, entity: 'order', amount, currency, receipt, status: paymentId ? 'paid' : 'created', notes: [] };
}

function paymentEntity(order: PretendOrder): object {
  const { paymentId: id, amount, currency } = order;
  const status = leftOf(order) ? 'captured' : 'refunded';
  return { id, entity: 'payment', order_id: order.id, amount, currency, status, captured: true, notes: [] };
}

function refundEntity({ paymentId, currency }: PretendOrder, { id, amount, notes, hasFailed }: PretendRefund): object {
  const status = hasFailed ? 'failed' : 'processed';
  const told = Object.keys(notes).length ? notes : [];
  return { id, entity: 'refund', payment_id: paymentId, amount, currency, status, notes: told };
}

const checkoutScript = (url: string): string => `class Razorpay {
  constructor(options) { this.options = options; }
  open() {
    const { order_id, callback_url } = this.options;
    location.replace(${JSON.stringify(url)} + '/pay/' + order_id + '?' + new URLSearchParams({ callback_url }));
  }
}`;

/** The part of Razorpay's API, checkout and webhooks that a top-up uses. */
export function razorpayStandIn({ url, books, notify }: Surroundings): StandIn {
  const secret = {
    key_id: pretendId('rzp_test'),
    key_secret: pretendId('key'),
    webhook_secret: pretendId('webhook'),
    api_url: url,
    checkout_script_url: `${url}/checkout.js`,
  };
  const authorization = `Basic ${btoa(`${secret.key_id}:${secret.key_secret}`)}`;

  function send(event: string, order: PretendOrder, more: object = {}): Promise<void> {
    const payload = { payment: { entity: paymentEntity(order) }, ...more };
    const body = JSON.stringify({ entity: 'event', event, contains: Object.keys(payload), payload });
    return notify(body, { 'x-razorpay-signature': sign(secret.webhook_secret, body) });
  }

  const app = new Hono();
  app.use('/v1/*', async (context, next) =>
    context.req.header('authorization') === authorization ? next() : refuse(context, 'Authentication failed', 401),
  );
  app.post('/v1/orders', async (context) => {
    const { amount, currency, receipt } = await context.req.json();
    if (!Number.isInteger(amount) || amount < LEAST_AMOUNT) return refuse(context, 'The amount is below the minimum');
    if (receipt?.length > LONGEST_RECEIPT || books.find('receipt', receipt)) return refuse(context, 'Bad receipt');
    return context.json(orderEntity(books.add({ id: pretendId('order'), amount, currency, receipt })));
  });
  app.get('/v1/orders/:id/payments', (context) => {
    const order = books.find('id', context.req.param('id'));
    if (!order) return refuse(context, 'There is no such order');
    return context.json(collectionOf(order.paymentId ? [paymentEntity(order)] : []));
  });
  app.get('/v1/payments/:id/refunds', (context) => {
    const order = books.find('paymentId', context.req.param('id'));
    if (!order) return refuse(context, 'There is no such payment');
    return context.json(collectionOf(order.refunds.map((refund) => refundEntity(order, refund))));
  });
  app.post('/v1/payments/:id/refund', async (context) => {
    const order = books.find('paymentId', context.req.param('id'));
    if (!order) return refuse(context, 'There is no such payment');
    const { amount = leftOf(order), notes = {} } = await context.req.json();
    if (amount < LEAST_AMOUNT) return refuse(context, 'The amount is below the minimum');
    const idempotencyKey = context.req.header('x-refund-idempotency');
    const refund = books.refund(order, { id: pretendId('rfnd'), amount, notes, idempotencyKey });
    if (!refund) return refuse(context, 'The refund is more than is left of the payment');
    const entity = refundEntity(order, refund);
    await send(refund.hasFailed ? 'refund.failed' : 'refund.processed', order, { refund: { entity } });
    return context.json(entity);
  });

  app.get('/checkout.js', (context) => context.body(checkoutScript(url), 200, { 'content-type': 'text/javascript' }));
  app.on(['GET', 'POST'], '/pay/:id', async (context) => {
    const order = books.find('id', context.req.param('id'));
    const callbackUrl = context.req.query('callback_url');
    if (!order || !callbackUrl?.startsWith(new URL('/', url).href)) return context.notFound();
    if (context.req.method === 'GET') return context.html(checkoutPage('razorpay', order));
    const form = await context.req.parseBody();
    if (form.outcome !== 'pay') return context.html(callbackPage(callbackUrl, { 'error[code]': 'BAD_REQUEST_ERROR' }));
    books.pay(order, pretendId('pay'), form);
    if (!form.lose_webhooks) {
      await Promise.all([
        send('payment.captured', order),
        send('order.paid', order, { order: { entity: orderEntity(order) } }),
      ]);
    }
    const proof = {
      razorpay_order_id: order.id,
      razorpay_payment_id: order.paymentId ?? '',
      razorpay_signature: sign(secret.key_secret, `${order.id}|${order.paymentId}`),
    };
    return context.html(callbackPage(callbackUrl, proof));
  });
  return { app, secret };
}
