import { ApiGatewayManagementApiClient, PostToConnectionCommand } from '@aws-sdk/client-apigatewaymanagementapi';
import { BatchWriteItemCommand, DynamoDBClient, GetItemCommand } from '@aws-sdk/client-dynamodb';

const table = new DynamoDBClient({ cacheMiddleware: true });
const sockets = new ApiGatewayManagementApiClient({ endpoint: process.env.CHARGER_SOCKETS_URL, cacheMiddleware: true });

const withBinaries = (name, value) => (name === 'B' ? Buffer.from(value, 'base64') : value);
let recorded;

/** Makes the three calls that the frame handler made for a reading, and does nothing else. */
export async function handler({ calls }) {
  recorded ??= JSON.parse(calls, withBinaries);
  const { GetItem, BatchWriteItem, PostToConnection } = recorded;
  await table.send(new GetItemCommand(GetItem));
  await table.send(new BatchWriteItemCommand(BatchWriteItem));
  await sockets.send(new PostToConnectionCommand(PostToConnection));
  return { statusCode: 200 };
}
