"""Trains the models in this folder on made-up people, and records the libraries' own predictions.

usage: python3 make.py

Written with catboost 1.2.10, scikit-learn 1.9.1, skl2onnx 1.20.0 and xgboost 3.4.2. For each model,
people.csv has a column of its decisions and one of its scores, for the class 1.
"""
import json

import numpy as np
import pandas as pd
from catboost import CatBoostClassifier
from scipy.sparse import csr_matrix
from skl2onnx import to_onnx
from sklearn.compose import make_column_transformer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import TunedThresholdClassifierCV
from sklearn.multiclass import OneVsRestClassifier
from sklearn.naive_bayes import GaussianNB
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, PowerTransformer, StandardScaler
from sklearn.svm import SVC
from xgboost import XGBClassifier

chance = np.random.default_rng(1)

# CatBoost's hash treats texts of these lengths each in its own way.
TOWNS = ["Ulm", "Basel", "Z\u00fcrich West", "b" * 20, "c" * 50, "d" * 70, "ef" * 70]


def people(count):
    return pd.DataFrame({
        "x": chance.normal(size=count).round(2).astype("float32"),
        "z": chance.normal(size=count).round(2).astype("float32"),
        "job": chance.choice(["1.1", "1.10", "NA", "?"], count).astype(object),
        "sex": chance.choice(["f", "m"], count).astype(object),
        "town": chance.choice(TOWNS, count).astype(object),
    })


train, test = people(300), people(40)
merit = train.x * (train.job == "1.1") + train.z + (train.sex == "m") + train.town.str.len() % 3 - 2
merit += 3 * ((train.job == "NA") ^ (train.town.str.len() > 20)) - 1.5 + chance.normal(size=300) / 2
two, three = (merit > 0).astype(int), np.digitize(merit, [-1, 0.5])
answers = {}


def record(name, model, rows):
    answers[name] = (np.ravel(model.predict(rows)) == 1).astype(int)
    if hasattr(model, "predict_proba"):
        answers[name + " score"] = model.predict_proba(rows)[:, 1].round(6)
    elif len(model.classes_) == 2:
        answers[name + " score"] = model.decision_function(rows).round(6)


def catboost(name, labels, **settings):
    model = CatBoostClassifier(depth=4, learning_rate=0.5, cat_features=["job", "sex", "town"],
                               thread_count=1, verbose=0, allow_writing_files=False, **settings)
    model.fit(train, labels).save_model(name, format="json")
    record(name, model, test)
    with open(name) as file:
        saved = json.load(file)
    info = saved["model_info"]
    loss = {"loss_function": info["params"]["loss_function"]}
    saved["model_info"] = {"class_params": info["class_params"], "params": loss}
    with open(name, "w") as file:
        json.dump(saved, file, separators=(",", ":"))


def pipeline(name, labels, estimator, scaler=StandardScaler()):
    columns = ["x", "z", "job", "sex"]
    steps = make_column_transformer((scaler, columns[:2]), (OneHotEncoder(), columns[2:]))
    model = make_pipeline(steps, estimator).fit(train[columns][:50], labels[:50])
    record(name, model, test[columns])
    with open(name, "wb") as file:
        file.write(to_onnx(model, train[columns][:1]).SerializeToString())


catboost("catboost.json", two, iterations=25, max_ctr_complexity=3)
catboost("catboost-classes.json", three, iterations=3, grow_policy="Depthwise")
pipeline("radial.onnx", two, SVC())
pipeline("cubic.onnx", three, SVC(kernel="poly", coef0=1))
pipeline("platt.onnx", two, SVC(kernel="sigmoid", probability=True, random_state=1))
pipeline("bayes.onnx", two, GaussianNB())
pipeline("bayes-classes.onnx", three, GaussianNB())
pipeline("power.onnx", two, LogisticRegression(), PowerTransformer())
pipeline("margins.onnx", two, OneVsRestClassifier(SVC(kernel="linear")))
pipeline("tuned.onnx", two, TunedThresholdClassifierCV(LogisticRegression(), thresholds=[0.3, 0.99], cv=2))

train_dummies, test_dummies = (pd.get_dummies(rows[["z", "sex"]], dtype=float) for rows in (train, test))
sparse = XGBClassifier(n_estimators=3, max_depth=2, n_jobs=1).fit(csr_matrix(train_dummies), two)
record("sparse.json", sparse, csr_matrix(test_dummies))
sparse.get_booster().feature_names = list(train_dummies)
sparse.save_model("sparse.json")

test.assign(**answers).to_csv("people.csv", index=False)
