using Pushback.Cli.Reports;
using Pushback.Core;
using Pushback.Core.Policy;
using Pushback.Core.Text;
using Pushback.Examination.Conversation;
using Pushback.Examination.Examiners;
using Pushback.Examination.Examiners.Offline;
using Pushback.Examination.Providers;

namespace Pushback.Cli.Web;

/// <summary>Who examines on the page: the one that the developer chose before, or the one that they choose there.</summary>
internal sealed class PageExaminer
{
    private readonly IReadOnlyList<string> acceptedKinds;
    private readonly ModelConsent? consent;
    private volatile IExaminer? chosen;

    public PageExaminer(IExaminer examiner, IReadOnlyList<string> acceptedKinds) =>
        (chosen, this.acceptedKinds) = (examiner, acceptedKinds);

    /// <param name="acceptedKinds">The kinds of examiner that are of use here.</param>
    public PageExaminer(UserSettings settings, IReadOnlyList<string> acceptedKinds)
    {
        this.acceptedKinds = acceptedKinds;
        if (acceptedKinds.Contains(ExaminerKind.Model))
        {
            consent = ModelConsent.ToAsk(settings);
        }

        if (consent is null)
        {
            chosen = ExaminerChoice.From(settings);
        }
    }

    public bool IsChosen => chosen is not null;

    public IExaminer Chosen => chosen ?? throw new PushbackException("No examiner is chosen yet.", "Reload the page, and choose one.");

    private bool AcceptsOffline => acceptedKinds.Contains(ExaminerKind.Offline);

    /// <summary>Null while the offer is open.</summary>
    public object? Describe()
    {
        if (chosen is not { } examiner)
        {
            return null;
        }

        var isModel = examiner.Kind == ExaminerKind.Model;
        return new
        {
            Name = SafeText.Line(examiner.Model ?? examiner.Kind),
            IsModel = isModel,
            CanGoOffline = isModel && AcceptsOffline,
        };
    }

    /// <summary>Null once an examiner is chosen.</summary>
    public object? Offer()
    {
        if (IsChosen || consent is null)
        {
            return null;
        }

        string[] lines = [.. consent.Lines, $"Your choice is remembered in {SafeText.Line(UserSettings.FilePath)}."];
        return new { Lines = lines, Choices = Choices(consent), NeedingModel = consent.Found.Where(consent.NeedsModelName) };
    }

    /// <summary>Takes the answer to the offer. Only the first answer counts, and only what was offered.</summary>
    public void Choose(JsonField answer)
    {
        if (IsChosen || consent is null)
        {
            return;
        }

        var provider = answer.Required("provider").AsOneOf([.. Choices(consent)]);
        string? model = null;
        if (consent.NeedsModelName(provider))
        {
            model = answer["model"]?.AsText().Trim();
            if (string.IsNullOrEmpty(model))
            {
                throw new PushbackException($"{provider} needs the name of a model.", "`ollama list` shows yours.");
            }
        }

        chosen = consent.Accept(provider, model);
    }

    /// <summary>For this run only, after a model has failed. The conversation still holds it against the team's policy.</summary>
    public void GoOffline() => chosen = new OfflineExaminer();

    private List<string> Choices(ModelConsent offer)
    {
        var choices = offer.Found.ToList();
        if (AcceptsOffline)
        {
            choices.Add(UserSettings.Offline);
        }

        return choices;
    }
}
