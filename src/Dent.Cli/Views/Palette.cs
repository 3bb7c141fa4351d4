using Dent.Metric;

namespace Dent.Cli.Views;

/// <summary>Colours text by its role, or leaves it plain.</summary>
internal readonly record struct Palette(bool Enabled)
{
    public string Strong(string text) => Paint("1", text);

    public string Bad(string text) => Paint("1;31", text);

    public string Good(string text) => Paint("1;32", text);

    public string Doubtful(string text) => Paint("1;33", text);

    public string For(Verdict verdict, string text) => verdict switch
    {
        Verdict.Tolerant => Good(text),
        Verdict.Vulnerable => Bad(text),
        _ => Doubtful(text),
    };

    public string Accent(string text) => Paint("36", text);

    private string Paint(string code, string text) => Enabled && text.Length > 0 ? $"\e[{code}m{text}\e[0m" : text;
}
