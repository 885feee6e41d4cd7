using System.Xml.Linq;

namespace Sojourn.Reports;

/// <summary>An SVG drawing, with the words that go above and below it.</summary>
internal sealed record Figure(string Title, XElement Drawing, string? Caption);
