using Dent.Text;

namespace Dent.Binding;

/// <summary>What the binder made of a file that may have errors. It is for an editor, and must never be run.</summary>
/// <param name="Bound">The whole declarations, with the error type where they are wrong. Null after a limit.</param>
/// <param name="Globals">Their names, with the values and types that were worked out.</param>
/// <param name="Diagnostics">The parser's and the binder's.</param>
internal sealed record PartialModel(BoundModel? Bound, Globals Globals, IReadOnlyList<Diagnostic> Diagnostics);
