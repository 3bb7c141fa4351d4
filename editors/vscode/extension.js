const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

// Starts and stops take turns, so that quick changes of the setting leave one server.
let turns = Promise.resolve();

async function start() {
  const command = vscode.workspace.getConfiguration("dent").get("path") || "dent";
  const documentSelector = [{ language: "dent" }];
  client = new LanguageClient("dent", "Dent", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`'${command} lsp' did not start. Install Dent, or set dent.path to where it is.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    // The client ends a server that does not answer, so there is nothing left to do about it.
    await client.stop().catch(() => {});
  }
}

function restart() {
  turns = turns.then(stop).then(start);
  return turns;
}

exports.activate = (context) => {
  const onChange = (change) => change.affectsConfiguration("dent.path") && restart();
  context.subscriptions.push(vscode.workspace.onDidChangeConfiguration(onChange));
  return restart();
};

exports.deactivate = () => turns.then(stop);
