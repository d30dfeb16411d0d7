// Drives a local page in headless Chromium with a real mouse, fingers and keyboard.
// Usage: node drive.cjs PAGE STEPS WEBGL, where STEPS is a file that exports `async (page, tools) => result`.
// Prints { result, errors, requests } as JSON.
const { execSync } = require("node:child_process");
const { chromium } = require("../../build/tools/node_modules/playwright-core");

async function main([path, steps, webgl]) {
  const browser = await chromium.launch({
    executablePath: execSync("command -v chromium").toString().trim(),
    args: [
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND",
      ...(webgl === "true"
        ? ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        : ["--disable-3d-apis"]),
    ],
  });
  const page = await browser.newPage({ viewport: { width: 900, height: 800 }, hasTouch: true });
  const errors = [],
    requests = [];
  page.on("pageerror", (error) => errors.push(String(error)));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("request", (request) => requests.push(request.url()));
  const tools = {
    async center(selector, index = 0) {
      const box = await page.locator(selector).nth(index).boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    },
    async drag([x, y], dx, dy) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy, { steps: 3 });
      await page.mouse.up();
    },
    async swipe([x, y], dx, dy) {
      const session = await page.context().newCDPSession(page);
      const touch = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", [{ x, y }]);
      for (const part of [0.5, 1]) await touch("touchMove", [{ x: x + part * dx, y: y + part * dy }]);
      await touch("touchEnd", []);
    },
    async copy() {
      await page.click("#copy");
      return page.inputValue("#lua");
    },
    // The scale and the offset from the page's pt to the window's pixels.
    screen: () => page.$eval("#stage > svg", (svg) => (({ a, e, f }) => [a, e, f])(svg.getScreenCTM())),
  };
  try {
    await page.goto(`file://${path}`);
    const result = await require(steps)(page, tools);
    console.log(JSON.stringify({ result, errors, requests }));
  } finally {
    await browser.close();
  }
}

main(process.argv.slice(2));
