using System.Text;

namespace Sojourn.Models;

/// <summary>Opens text as people save it: UTF-8, UTF-16 with or without a byte-order mark, or Windows-1252.</summary>
internal static class TextFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>Hands the text to <paramref name="read"/>. A file that cannot be read makes a ModelException.</summary>
    public static T Read<T>(string path, Func<TextReader, T> read) => ReadBytes(path, stream =>
    {
        using var reader = new StreamReader(stream, Sniff(stream), detectEncodingFromByteOrderMarks: true, BufferSize);
        return read(reader);
    });

    public static T ReadBytes<T>(string path, Func<Stream, T> read)
    {
        if (!File.Exists(path))
            throw new ModelException(Missing(path));
        try
        {
            // A spreadsheet or a logger may still have the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return read(stream);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"The file \"{path}\" cannot be read. {fault.Message}", fault);
        }
    }

    /// <summary>The start of the text: all of it, or else a little over <paramref name="most"/> characters.</summary>
    public static string Head(string path, int most) => Read(path, reader =>
    {
        var (text, block) = (new StringBuilder(), new char[4096]);
        while (text.Length <= most && reader.Read(block) is > 0 and var count)
        {
            if (block.AsSpan(0, count).Contains('\0'))
            {
                throw new ModelException(
                    $"The file \"{path}\" is not text. "
                    + "Unpack it, or save it as plain text: YAML for a model, CSV for a log.");
            }

            text.Append(block, 0, count);
        }

        return text.ToString();
    });

    private static string Missing(string path) =>
        Directory.Exists(path)
            ? $"\"{path}\" is a folder. Name a file in it."
            : $"There is no file \"{path}\". Check its name and folder.";

    private static Encoding Sniff(Stream stream)
    {
        Span<byte> start = [1, 1];
        if (stream.CanSeek)
        {
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            stream.Position = 0;
        }

        return start switch
        {
            [not 0, 0] => Encoding.Unicode,
            [0, not 0] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback()),
        };
    }

    /// <summary>Reads the bytes that are not UTF-8 as Windows-1252, so that one pass serves both.</summary>
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Characters();

        private sealed class Characters : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious() => _next > 0 && --_next >= 0;
        }
    }
}
