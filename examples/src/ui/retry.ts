export async function loadCart(url: string, attempts: number): Promise<unknown> {
  for (let attempt = 1; attempt <= attempts; attempt++) {
    const response = await fetch(url);
    if (response.ok) {
      return response.json();
    }
    await new Promise((resolve) => setTimeout(resolve, 100 * attempt));
  }
  throw new Error(`Gave up on ${url}`);
}

export async function loadReceipt(address: string, tries: number): Promise<unknown> {
  for (let turn = 1; turn <= tries; turn++) {
    const reply = await fetch(address);
    if (reply.ok) {
      return reply.json();
    }
    console.warn(reply.status);
    await new Promise((done) => setTimeout(done, 250 * turn));
  }
  throw new Error(`No receipt at ${address}`);
}
