namespace Sojourn.Validation.Tests;

public class SearchTests
{
    [Fact]
    public void Two_hundred_random_models_leave_no_crash_and_no_lasting_disagreement()
    {
        var models = RandomModelSearch.Search(count: 200, new(), first: 1, new() { Events = 60_000 });

        var failures = models.Where(model => model.Failure is not null).Select(model => string.Join(
            '\n', [model.Failure, .. model.Files.Select(file => $"# {file.Name}\n{file.Text}"), .. model.Commands]));
        Assert.True(!failures.Any(), string.Join("\n\n", failures));

        // Doubting or refusing everything would pass too.
        Assert.InRange(Count(ModelMarks.ByFormula), 30, 200);
        Assert.InRange(Count(ModelMarks.ByLaws), 90, 200);
        Assert.InRange(Count(ModelMarks.InDoubt), 0, 90);
        Assert.InRange(Count(ModelMarks.Refused), 0, 20);

        int Count(ModelMarks mark) => models.Count(model => model.Marks.HasFlag(mark));
    }
}
