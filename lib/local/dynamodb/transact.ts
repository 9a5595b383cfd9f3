import { type Draft, description, ITEMS } from './draft.ts';
import { type Action, engine, type Input, isClientError, perform, validate } from './dynalite.ts';

const MAX_ITEMS = 100;
const ACTION_BY_KIND: Record<string, Action> = {
  Put: 'putItem',
  Update: 'updateItem',
  Delete: 'deleteItem',
  ConditionCheck: 'deleteItem',
};

function stepsOf(input: Input, draft: Draft): { kind: string; action: Action; checked: Input; key: string }[] {
  const entries: Record<string, Input>[] = Array.isArray(input.TransactItems) ? input.TransactItems : [];
  if (!entries.length || entries.length > MAX_ITEMS)
    throw engine.validationError(`A transaction holds 1 to ${MAX_ITEMS} items`);
  const steps = entries.flatMap(Object.entries<Input>).map(([kind, request]) => {
    const action = ACTION_BY_KIND[kind];
    if (!action) throw engine.validationError(`${kind} is no part of a transaction`);
    const checked = validate(action, request, draft);
    return { kind, action, checked, key: engine.createKey(checked.Item ?? checked.Key, description) };
  });
  if (new Set(steps.map(({ key }) => key)).size < steps.length) {
    throw engine.validationError('Transaction request cannot include multiple operations on one item');
  }
  return steps;
}

/** TransactWriteItems, which dynalite lacks. When it throws, the caller drops the draft. */
export async function transactWrite(input: Input, draft: Draft): Promise<object> {
  const reasons: { Code: string }[] = [];
  for (const { kind, action, checked, key } of stepsOf(input, draft)) {
    try {
      const item = draft.read(ITEMS + key);
      const failure = engine.checkConditional(checked, item);
      if (kind === 'ConditionCheck') draft.checked.push(item);
      else if (!failure) await perform(action, checked, draft);
      reasons.push({ Code: failure ? 'ConditionalCheckFailed' : 'None' });
    } catch (error) {
      if (!isClientError(error)) throw error;
      reasons.push({ Code: 'ValidationError' });
    }
  }
  if (reasons.every(({ Code }) => Code === 'None')) return {};
  const message = `Transaction cancelled, please refer cancellation reasons for specific reasons [${reasons.map(({ Code }) => Code).join(', ')}]`;
  const body = {
    __type: 'com.amazonaws.dynamodb.v20120810#TransactionCanceledException',
    message,
    CancellationReasons: reasons,
  };
  throw Object.assign(new Error(message), { statusCode: 400, body });
}
