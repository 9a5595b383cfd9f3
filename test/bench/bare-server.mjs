import { WebSocketServer } from 'ws';

// Answers each call and does nothing else.

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 }, () => console.log(server.address().port));
server.on('connection', (socket) => {
  socket.on('message', (data) => socket.send(JSON.stringify([3, JSON.parse(data)[1], {}])));
});
