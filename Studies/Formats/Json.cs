using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// What all of Sojourn's JSON shares. What is unknown is null, and an infinite number is the string "Infinity".
/// </summary>
internal static class Json
{
    /// <summary>The version of the layout, which every document gives as "format".</summary>
    public const int Format = 1;

    /// <summary>One object that opens with "format", and a final newline.</summary>
    public static string Document(Action<Utf8JsonWriter> writeFields)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var asWritten = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        using (var json = new Utf8JsonWriter(bytes, new() { Indented = true, NewLine = "\n", Encoder = asWritten }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", Format);
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan) + "\n";
    }

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is not { } number || double.IsNaN(number))
            json.WriteNull(name);
        else if (double.IsInfinity(number))
            json.WriteString(name, number.ToString(CultureInfo.InvariantCulture));
        else
            json.WriteNumber(name, number);
    }

    public static void Word(this Utf8JsonWriter json, string name, Enum? value) =>
        json.WriteString(name, PlainText.Word(value));

    /// <summary>Version 1.0 wrote its words with no underscores.</summary>
    public static Doubt Doubt(this JsonElement json) => json.TryGetProperty("doubt", out var word)
        ? Keyword.Choose<Doubt>("doubt", $"{word}".Replace("_", "", StringComparison.Ordinal))
        : default;

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeItem)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            writeItem(item);
        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items) =>
        json.Array(name, items, json.WriteStringValue);

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields) =>
        json.Array(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    public static double? Number(this JsonElement json, string name) => json.GetProperty(name) switch
    {
        { ValueKind: JsonValueKind.Null } => null,
        { ValueKind: JsonValueKind.String } text => double.Parse(text.GetString()!, CultureInfo.InvariantCulture),
        var number => number.GetDouble(),
    };

    public static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();
}
