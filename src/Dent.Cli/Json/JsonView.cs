using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Dent.Analysis;
using Dent.Cli.Hosting;
using Dent.Metric;
using Dent.Numerics;

namespace Dent.Cli.Json;

/// <summary>The JSON of <c>--json</c>. Scripts rely on its keys: add to them, and never change one.</summary>
internal static class JsonView
{
    private const int FlushBytes = 1 << 16;

    /// <summary>Writes one object, with the given members, to standard output.</summary>
    public static void WriteDocument(Host host, Action<Utf8JsonWriter> writeMembers)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",

            // The strict encoder is for JSON inside HTML, and would turn the + of "A(1 + 1)" into \u002B.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        host.Output.Flush();
        using (var json = new Utf8JsonWriter(host.Output.BaseStream, options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        host.Output.WriteLine();
    }

    /// <summary>
    /// The members from <c>environment</c> to <c>stopped_by</c>, with the value under <paramref name="quantity"/>.
    /// </summary>
    public static void WriteMeasurement(
        this Utf8JsonWriter json, string quantity, Measurement measurement, AnalysisOptions options)
    {
        var (finished, withBounds) = (measurement.StoppedBy is null, options.Precision is not null);
        json.WriteString("environment", options.HideEnvironment ? "hidden" : "shared");
        json.WriteNumberOrNull("horizon", options.Horizon);
        json.WriteString("verdict", Name(measurement.Verdict));
        json.WriteStartObject(quantity);
        json.WriteInterval(measurement.Value, finished, withBounds);
        json.WriteEndObject();
        json.WriteWindow(measurement.Window);
        json.WriteNumberOrNull("close_from", measurement.CloseFrom);
        json.WriteStartArray("curve");
        for (var index = 0; index < measurement.Curve.Count; index++)
        {
            json.WriteStartObject();
            json.WriteNumber("slot", index + 1);
            json.WriteInterval(measurement.Curve[index], finished, withBounds);
            json.WriteEndObject();
            json.FlushIfLong();
        }

        json.WriteEndArray();
        json.WriteString("stopped_by", measurement.StoppedBy);
    }

    /// <summary>The member that says why an attack is tolerated.</summary>
    public static void WriteReason(this Utf8JsonWriter json, Measurement measurement)
    {
        if (measurement.Reason is not { } reason)
        {
            json.WriteNull("reason");
            return;
        }

        json.WriteStartObject("reason");
        json.WriteString("kind", JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.Kind.ToString()));
        json.WriteString("text", reason.Sentence);
        json.WriteEndObject();
    }

    /// <summary>
    /// The members of a value. A bracket's <c>value</c> is its middle if the analysis <paramref name="finished"/>, and
    /// null if not: the middle of 0 and 1 would pass for a result.
    /// <paramref name="withBounds"/> gives an exact value its bounds too.
    /// </summary>
    public static void WriteInterval(this Utf8JsonWriter json, Interval value, bool finished, bool withBounds = false)
    {
        json.WriteString("exact", value.Exact?.ToString());
        double? Middle() => finished ? ((value.Lower + value.Upper) / 2).ToDouble() : null;
        json.WriteNumberOrNull("value", value.Exact?.ToDouble() ?? Middle());
        if (value.Exact is not null && !withBounds)
        {
            return;
        }

        json.WriteNumber("lower", RoundOutwards(value.Lower, -1));
        json.WriteNumber("upper", RoundOutwards(value.Upper, 1));
        json.WriteString("lower_exact", value.Lower.ToString());
        json.WriteString("upper_exact", value.Upper.ToString());
    }

    /// <summary>Keeps a long list from piling up in memory.</summary>
    public static void FlushIfLong(this Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } known)
        {
            json.WriteNumber(key, known);
        }
        else
        {
            json.WriteNull(key);
        }
    }

    /// <summary>An object with the members that are written for the value, or null.</summary>
    public static void WriteObject<T>(
        this Utf8JsonWriter json, string key, T? value, Action<Utf8JsonWriter, T> writeMembers)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        writeMembers(json, value);
        json.WriteEndObject();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteValues(
        this Utf8JsonWriter json, string key, IEnumerable<(string Name, string Value)> values)
    {
        json.WriteStartObject(key);
        foreach (var (name, value) in values)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
    }

    public static string Name(Verdict verdict) => verdict switch
    {
        Verdict.Tolerant => "tolerant",
        Verdict.Vulnerable => "vulnerable",
        _ => "unknown",
    };

    // A script may read the number as a double or as the decimal that is printed, so both must be on the safe side.
    public static double RoundOutwards(Rational bound, int direction)
    {
        var number = bound.ToDouble();
        while (IsInside(Rational.FromDouble(number)) || IsInside(AsPrinted(number)))
        {
            number = direction > 0 ? Math.BitIncrement(number) : Math.BitDecrement(number);
        }

        return number;

        bool IsInside(Rational reading) => reading.CompareTo(bound) * direction < 0;

        static Rational AsPrinted(double value) => Rational.Parse(value.ToString(CultureInfo.InvariantCulture));
    }

    private static void WriteWindow(this Utf8JsonWriter json, Window? window)
    {
        if (window is null)
        {
            json.WriteNull("window");
            return;
        }

        json.WriteStartObject("window");
        json.WriteNumber("from", window.From);
        if (window.IsEndless)
        {
            json.WriteString("to", "inf");
        }
        else
        {
            json.WriteNumberOrNull("to", window.To);
        }

        json.WriteEndObject();
    }
}
