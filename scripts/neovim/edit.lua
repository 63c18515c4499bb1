-- Uses each feature of the server on the open file, saves it, and reports what Neovim saw. It runs on 0.7 and later.
local PATIENCE = 30000
local seen = {}

local function line(row)
  return vim.api.nvim_buf_get_lines(0, row, row + 1, true)[1]
end

local function await(what, condition)
  assert(vim.wait(PATIENCE, condition, 20), "waited in vain for " .. what)
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE)))
  return assert(answer.result, method .. " gave " .. vim.inspect(answer))
end

-- Neovim turns the cursor's bytes into the protocol's columns.
local function at(row, text)
  vim.api.nvim_win_set_cursor(0, { row + 1, line(row):find(text, 1, true) - 1 })
  return vim.lsp.util.make_position_params(0, "utf-16")
end

local function tokens(legend)
  local data, found, row, column = ask("textDocument/semanticTokens/full", {}).data, {}, 0, 0
  for first = 1, #data, 5 do
    row, column = row + data[first], (data[first] == 0 and column or 0) + data[first + 1]
    local from, to = vim.str_byteindex(line(row), column, true), vim.str_byteindex(line(row), column + data[first + 2], true)
    table.insert(found, legend.tokenTypes[data[first + 3] + 1] .. " " .. line(row):sub(from + 1, to))
  end
  return found
end

local function edit()
  local buffer = vim.api.nvim_get_current_buf()
  local id = vim.lsp.start_client({ cmd = vim.json.decode(vim.env.SERVER) })
  vim.lsp.buf_attach_client(buffer, id)
  await("a diagnostic", function() return #vim.diagnostic.get(buffer) == 1 end)
  local found = vim.diagnostic.get(buffer)[1]
  seen.underlined, seen.message = line(found.lnum):sub(found.col + 1, found.end_col), found.message

  local place = at(1, "replcas").position
  local action = ask("textDocument/codeAction", { range = { start = place, ["end"] = place }, context = { diagnostics = {} } })[1]
  seen.action = action.title
  vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
  await("the diagnostic to go", function() return #vim.diagnostic.get(buffer) == 0 end)

  seen.hover = ask("textDocument/hover", at(1, '",')).contents.value
  seen.tokens = tokens(vim.lsp.get_client_by_id(id).server_capabilities.semanticTokensProvider.legend)
  local tidy = ask("textDocument/formatting", { options = { tabSize = 2, insertSpaces = true } })
  vim.lsp.util.apply_text_edits(tidy, buffer, "utf-16")

  vim.api.nvim_buf_set_lines(buffer, 2, 2, true, { 'SCALE("🌍", how:ro)' })
  await("the new line's diagnostic", function() return #vim.diagnostic.get(buffer) == 1 end)
  local items = ask("textDocument/completion", at(2, ")")).items
  seen.offered = vim.tbl_map(function(item) return item.label end, items)
  vim.lsp.util.apply_text_edits({ items[1].textEdit }, buffer, "utf-16")
  vim.cmd("silent write")
end

local ok, failure = pcall(edit)
vim.fn.writefile({ vim.json.encode(ok and seen or { failure = failure }) }, vim.env.REPORT)
vim.cmd("qall!")
