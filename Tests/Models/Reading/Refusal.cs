namespace Sojourn.Models.Tests;

internal static class Refusal
{
    /// <summary>Asserts that the step is refused with a message that holds each of the parts, which | separates.</summary>
    public static void Says(string parts, Func<object> step)
    {
        var message = Assert.Throws<ModelException>(step).Message;
        foreach (var part in parts.Split('|'))
            Assert.True(message.Contains(part, StringComparison.Ordinal), $"No \"{part}\" in: {message}");
    }
}
