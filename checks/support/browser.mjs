// Chromium from the PATH or from CHROMIUM, or else the Firefox that FIREFOX names.
import { execFileSync } from "node:child_process";
import { chromium, firefox } from "playwright-core";

export const launchBrowser = () =>
  process.env.FIREFOX
    ? // This channel speaks WebDriver BiDi, which a Firefox without Playwright's patches understands. Playwright 1.65 sends a command that Firefox 157 lacks.
      firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX })
    : chromium.launch({
        executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
        args: [
          "--disable-gpu",
          "--disable-quic",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
        ],
      });
