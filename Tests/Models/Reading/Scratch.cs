using System.Text;

namespace Sojourn.Models.Tests;

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("sojourn-");

    /// <summary>Saves the text, with the encoding's byte-order mark if it has one, and returns the path.</summary>
    public string Save(string name, string text, Encoding encoding = null)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text, encoding ?? new UTF8Encoding(false));
        return path;
    }

    public static Encoding EncodingOf(string name) => name switch
    {
        "utf-8 with a mark" => new UTF8Encoding(true),
        "utf-16" => new UnicodeEncoding(false, true),
        "utf-16 big-endian" => new UnicodeEncoding(true, true),
        "utf-16 without a mark" => new UnicodeEncoding(false, false),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    public static TheoryData<string> Encodings =>
        ["utf-8 with a mark", "utf-16", "utf-16 big-endian", "utf-16 without a mark", "windows-1252"];

    public void Dispose() => _folder.Delete(recursive: true);
}
