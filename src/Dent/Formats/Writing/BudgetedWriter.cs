using System.Text;
using Dent.Control;

namespace Dent.Formats.Writing;

/// <summary>Passes text on while the budget lasts, since writing a system can take longer than finding it.</summary>
internal sealed class BudgetedWriter(TextWriter inner, Budget budget) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => inner.Write(value);

    public override void Write(string? value)
    {
        budget.Check();
        inner.Write(value);
    }
}
