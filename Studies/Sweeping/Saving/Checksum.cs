using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Sojourn.Studies;

/// <summary>
/// A checksum as the last field of a JSON document, which shows up damage that leaves the JSON well formed.
/// </summary>
internal static class Checksum
{
    private const string Field = "\"checksum\": ";

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public static string Document(Action<Utf8JsonWriter> writeFields)
    {
        var body = Body(Json.Document(json =>
        {
            writeFields(json);
            json.WriteString("checksum", "");
        }));
        return Close(body);
    }

    /// <summary>A copy with Windows line ends is as good as the original.</summary>
    public static bool IsIntact(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        return text.TrimEnd() == Close(Body(text)).TrimEnd();
    }

    private static string Body(string text) => text[..Math.Max(0, text.LastIndexOf(Field, StringComparison.Ordinal))];

    private static string Close(string body) => $"{body}{Field}\"{Hash(body)}\"\n}}\n";
}
