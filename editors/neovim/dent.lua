local config = { name = "dent", cmd = { "dent", "lsp" } }
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.dent",
  callback = function(event)
    vim.bo[event.buf].filetype = "dent"
    vim.bo[event.buf].commentstring = "// %s"
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
