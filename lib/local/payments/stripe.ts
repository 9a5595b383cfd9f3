import { type Context, Hono } from 'hono';
import { leftOf, type PretendOrder, type PretendRefund, pretendId } from './books.ts';
import { checkoutPage } from './pages.ts';
import { type StandIn, type Surroundings, sign } from './stand-in.ts';

const LEAST_AMOUNT = 50;
const MOST_AMOUNT = 99_999_999;

const refuse = (context: Context, message: string, status: 400 | 401 | 404 = 400): Response =>
  context.json({ error: { type: 'invalid_request_error', message } }, status);

const listOf = (data: object[]) => ({ object: 'list', data, has_more: false });

const formOf = async ({ req }: Context): Promise<Record<string, string>> =>
  Object.fromEntries(new URLSearchParams(await req.text()));

function metadataIn(form: Record<string, string>): Record<string, string> {
  const fields = Object.entries(form).filter(([name]) => name.startsWith('metadata['));
  return Object.fromEntries(fields.map(([name, value]) => [name.slice('metadata['.length, -1), value]));
}

function refundObject({ paymentId, currency }: PretendOrder, { id, amount, notes, hasFailed }: PretendRefund): object {
  const status = hasFailed ? 'failed' : 'succeeded';
  return { id, object: 'refund', payment_intent: paymentId, amount, currency, status, metadata: notes };
}

/** The part of Stripe's API, Checkout and webhooks that a top-up uses. */
export function stripeStandIn({ url, books, notify }: Surroundings): StandIn {
  const secret = { secret_key: pretendId('sk_test'), webhook_secret: pretendId('whsec'), api_url: url };

  const session = ({ id, amount, currency, receipt, paymentId }: PretendOrder): object => ({
    id,
    object: 'checkout.session',
    client_reference_id: receipt ?? null,
    amount_total: amount,
    currency,
    status: paymentId ? 'complete' : 'open',
    payment_status: paymentId ? 'paid' : 'unpaid',
    payment_intent: paymentId ?? null,
    url: paymentId ? null : `${url}/pay/${id}`,
  });

  function send(type: string, object: object): Promise<void> {
    const created = Math.floor(Date.now() / 1000);
    const body = JSON.stringify({ id: pretendId('evt'), object: 'event', type, created, data: { object } }, null, 2);
    return notify(body, { 'stripe-signature': `t=${created},v1=${sign(secret.webhook_secret, `${created}.${body}`)}` });
  }

  const app = new Hono();
  app.use('/v1/*', async (context, next) =>
    context.req.header('authorization') === `Bearer ${secret.secret_key}`
      ? next()
      : refuse(context, 'Bad API key', 401),
  );
  app.post('/v1/checkout/sessions', async (context) => {
    const form = await formOf(context);
    const amount = Number(form['line_items[0][price_data][unit_amount]']) * Number(form['line_items[0][quantity]']);
    const currency = form['line_items[0][price_data][currency]'];
    if (form.mode !== 'payment' || !form.success_url || !currency) return refuse(context, 'A parameter is missing');
    if (!Number.isInteger(amount) || amount < LEAST_AMOUNT) return refuse(context, 'The amount is below the minimum');
    if (amount > MOST_AMOUNT) return refuse(context, 'The amount is above the maximum');
    const { client_reference_id: receipt, success_url: successUrl, cancel_url: cancelUrl } = form;
    return context.json(
      session(books.add({ id: pretendId('cs_test'), amount, currency, receipt, successUrl, cancelUrl })),
    );
  });
  app.get('/v1/checkout/sessions', (context) => {
    const order = books.find('paymentId', context.req.query('payment_intent'));
    return context.json(listOf(order ? [session(order)] : []));
  });
  app.get('/v1/checkout/sessions/:id', (context) => {
    const order = books.find('id', context.req.param('id'));
    return order ? context.json(session(order)) : refuse(context, 'There is no such session', 404);
  });
  app.get('/v1/refunds', (context) => {
    const order = books.find('paymentId', context.req.query('payment_intent'));
    return context.json(listOf(order?.refunds.map((refund) => refundObject(order, refund)) ?? []));
  });
  app.post('/v1/refunds', async (context) => {
    const form = await formOf(context);
    const order = books.find('paymentId', form.payment_intent);
    if (!order) return refuse(context, 'There is no such payment', 404);
    const refund = books.refund(order, {
      id: pretendId('re'),
      amount: Number(form.amount ?? leftOf(order)),
      notes: metadataIn(form),
      idempotencyKey: context.req.header('idempotency-key'),
    });
    if (!refund) return refuse(context, 'The refund is more than is left of the payment');
    await send(refund.hasFailed ? 'refund.failed' : 'refund.created', refundObject(order, refund));
    return context.json(refundObject(order, refund));
  });

  app.on(['GET', 'POST'], '/pay/:id', async (context) => {
    const order = books.find('id', context.req.param('id'));
    if (!order?.successUrl) return context.notFound();
    if (context.req.method === 'GET') return context.html(checkoutPage('stripe', order));
    const form = await formOf(context);
    if (form.outcome !== 'pay') return context.redirect(order.cancelUrl ?? order.successUrl, 303);
    books.pay(order, pretendId('pi'), form);
    if (!form.lose_webhooks) await send('checkout.session.completed', session(order));
    return context.redirect(order.successUrl, 303);
  });
  return { app, secret };
}
