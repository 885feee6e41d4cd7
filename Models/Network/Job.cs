namespace Sojourn.Models;

/// <summary>A job in a running network. Unless a field says otherwise, it is about the current visit.</summary>
internal struct Job
{
    public double Arrived;

    /// <summary>When service first began; NaN until then.</summary>
    public double Started;

    public double Work;

    /// <summary>When the job entered the network, or began its cycle.</summary>
    public double Entered;

    /// <summary>The waits of the visits completed since <see cref="Entered"/>.</summary>
    public double EarlierWaits;

    public int Class;

    /// <summary>Neighbours in a queue. <see cref="Next"/> also chains the free slots.</summary>
    public int Next, Previous;

    /// <summary>Whether <see cref="Work"/> was supplied for the coming visit, and so is not to be drawn.</summary>
    public bool BringsWork;

    /// <summary>Whether the job has completed a visit. If not, a loss counts as a refusal by the network.</summary>
    public bool HasVisited;

    /// <summary>Counts the network's jobs from 1.</summary>
    public long Id;

    /// <summary>Counts the station's arrivals.</summary>
    public long Order;

    /// <summary>
    /// The work left when the job last went out of service. A <see cref="PlainCentre"/> never cuts a service short,
    /// and keeps its whole length in time here instead.
    /// </summary>
    public double Remaining;

    /// <summary>When the job last began to wait, and its wait up to then. Kept only where it can wait twice.</summary>
    public double WaitingSince, Waited;
}
