-- Edits a model in a real Neovim, with the set-up that users are given. .ci/neovim starts it.
local function expect(what, wanted, got)
  assert(vim.deep_equal(wanted, got), what .. ": expected " .. vim.inspect(wanted) .. ", got " .. vim.inspect(got))
  io.stdout:write("ok: " .. what .. "\n")
end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "waited in vain for " .. what)
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1]
end

-- Asks about the last place in a line where the word stands. Neovim works out the position.
local function ask(method, number, word, extra)
  vim.api.nvim_win_set_cursor(0, { number, line(number):match(".*()" .. word) - 1 })
  local request = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), extra or {})
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, request, 60000)))
  return reply.result, reply.error or reply.err
end

local function underlined()
  return vim.tbl_map(function(each)
    return each.code .. " " .. line(each.lnum + 1):sub(each.col + 1, each.end_col)
  end, vim.diagnostic.get(0))
end

local function run()
  vim.fn.writefile({
    "const top = 2 * 5 // The brim 😀\r",
    "const broken = (1 + )\r",
    "sensor gauge : 0..top = 1\r",
    "😀 const 𝑥 = top + tpo\r",
    "attack A = Spo\r",
  }, "a model.dent")
  vim.cmd("edit a\\ model.dent")
  expect("CRLF", "dos", vim.bo.fileformat)

  wait_for("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  expect("diagnostics", { "D107 )", "D101 😀", "D201 tpo", "D201 Spo" }, underlined())
  expect("hover", "```dent\nconst top = 10\n```\n\nThe brim 😀", ask("hover", 4, "top").contents.value)
  expect("definition", { line = 0, character = 6 }, ask("definition", 4, "top").range.start)
  expect("references", 2, #ask("references", 1, "top", { context = { includeDeclaration = false } }))

  local names = vim.tbl_map(function(each) return each.name end, ask("documentSymbol", 1, "top"))
  expect("outline", { "top", "broken", "gauge", "𝑥", "A" }, names)

  local spoof = vim.tbl_filter(function(each) return each.label == "Spoof" end, ask("completion", 5, "o").items)
  expect("completion", "attack Spoof(s, v, m, n)", spoof[1].detail)

  local _, refusal = ask("rename", 1, "top", { newName = "broken" })
  expect("a clash", "'broken' is declared already.", refusal.message)
  vim.lsp.util.apply_workspace_edit(ask("rename", 1, "top", { newName = "brim" }), "utf-16")
  expect("rename", { "sensor gauge : 0..brim = 1", "😀 const 𝑥 = brim + tpo" }, { line(3), line(4) })

  vim.api.nvim_buf_set_lines(0, 1, 2, true, { "const mended = 1" })
  vim.api.nvim_buf_set_lines(0, 3, 5, true, { "const 𝑥 = brim", "attack A = Spoof(gauge, 1, 1, inf) || B" })
  wait_for("the edit", function() return vim.deep_equal(underlined(), { "D201 B" }) end)
  expect("an edit", 4, vim.diagnostic.get(0)[1].lnum)

  local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  vim.lsp.stop_client(client.id)
  wait_for("the server's exit", function() return vim.lsp.get_client_by_id(client.id) == nil end)
end

local passed, failure = pcall(run)
if not passed then
  io.stderr:write(failure .. "\n")
end
vim.cmd(passed and "qall!" or "cquit")
