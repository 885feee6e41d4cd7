using Spectre.Console;

namespace Sojourn.Cli;

/// <summary>
/// A bar on stderr that is cleared when the work ends. It shows only on a terminal, once the work proves long.
/// </summary>
internal sealed class ProgressBar : IProgress<RunProgress>
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(100);

    private volatile float _share;

    /// <summary>What is being done. It may change as the work goes on.</summary>
    public string Label { get; set; } = "";

    public static T While<T>(Terminal terminal, string label, Func<ProgressBar, T> work)
    {
        var bar = new ProgressBar { Label = label };
        if (!terminal.ShowsProgress)
            return work(bar);
        using var done = new ManualResetEventSlim();
        var painter = new Thread(() =>
        {
            if (!done.Wait(Delay))
                bar.Paint(terminal.Error, done);
        });
        painter.Start();
        try
        {
            return work(bar);
        }
        finally
        {
            done.Set();
            painter.Join();
        }
    }

    /// <summary>Any thread may report.</summary>
    public void Report(long done, long total) => _share = Math.Min(1, (float)done / Math.Max(1, total));

    /// <summary>Ignores a run that cannot yet estimate its length, which expects just the jobs it has done.</summary>
    public void Report(RunProgress value)
    {
        if (value.Jobs < value.ExpectedJobs)
            Report(value.Jobs, value.ExpectedJobs);
    }

    private void Paint(TextWriter error, ManualResetEventSlim done)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Terminal.IsColorWanted ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        });
        var progress = console.Progress().AutoClear(true).AutoRefresh(false);
        progress.Columns(
            new TaskDescriptionColumn(), new ProgressBarColumn { Width = 30 }, new PercentageColumn(),
            new ElapsedTimeColumn());
        progress.Start(context =>
        {
            var task = context.AddTask("Working");
            do
            {
                // The bar stays below 100%, because the clock of a finished task stops, and the total may still grow.
                (task.Description, task.Value) = (Markup.Escape(PlainText.Visible(Label)), Math.Min(99, 100 * _share));
                context.Refresh();
            }
            while (!done.Wait(Refresh));
        });
    }
}
